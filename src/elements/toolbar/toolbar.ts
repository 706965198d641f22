import { html, nothing, type TemplateResult } from 'lit'
import { live } from 'lit/directives/live.js'
import {
  Check,
  CircleAlert,
  CircleDashed,
  CloudOff,
  Code,
  Ellipsis,
  Eye,
  EyeOff,
  Keyboard,
  LayoutGrid,
  Monitor,
  Redo2,
  Save,
  SlidersHorizontal,
  Smartphone,
  SquareDashed,
  Tablet,
  Undo2,
  type IconNode,
} from 'lucide'
import { isSafeUrl } from '../../html/urls.js'
import { generalSettings } from '../../registry/settings.js'
import { icon } from '../icon.js'
import type { Device, EditorState, StateUpdate, View } from '../link/editor-state.js'
import { PanelElement } from '../panel-element.js'
import { CustomButtons } from './custom-buttons.js'
import { styles } from './toolbar.styles.js'

interface Action {
  name: string
  shape: IconNode
  run: () => void
  /** Whether the name shows beside the icon. */
  worded?: boolean
  look?: 'outlined' | 'primary'
  pressed?: boolean
  expanded?: boolean
  unavailable?: boolean
}

/**
 * The document's name and save state, and the commands that concern all of it.
 *
 * @csspart name - The input that holds the document's name.
 * @csspart save-state - Whether the document is saved.
 * @csspart custom-button - A button made by `createToolbarButton`. Its `btnClasses` are parts too.
 * @csspart custom-icon - That button's icon. Its `iconClasses` are parts too.
 */
export class CmToolbar extends PanelElement {
  static override styles = styles

  private readonly customButtons = new CustomButtons(this)
  private shown = ''
  /** While the name is being typed, what it was before. */
  private nameBefore: string | undefined

  protected receive({ topic }: StateUpdate): boolean {
    const { document, saveState, canSave } = this.link.state ?? {}
    if (topic === 'load') this.nameBefore = undefined
    const before = this.shown
    this.shown = [document?.canUndo, document?.canRedo, saveState, canSave, document?.data.displayName].join()
    return topic === 'load' || topic === 'view' || this.shown !== before
  }

  private setView(view: Partial<View>): void {
    this.link.request({ type: 'view', view })
  }

  private get name(): string {
    return this.link.state?.document?.data.displayName ?? ''
  }

  private rename(displayName: string): void {
    const continues = this.nameBefore !== undefined
    this.nameBefore ??= this.name
    this.link.send({ type: 'rename', displayName, continues })
    // If the page cancelled the command, the input has to go back to the stored name.
    this.requestUpdate()
  }

  private onNameKey({ key, isComposing }: KeyboardEvent): void {
    if (isComposing) return
    if (key === 'Escape' && this.nameBefore !== undefined) this.rename(this.nameBefore)
    if (key === 'Escape' || key === 'Enter') this.nameBefore = undefined
  }

  /** An unavailable button stays focusable, so that the last Undo does not drop focus out of the editor. */
  private button({ name, shape, run, worded, look, pressed, expanded, unavailable }: Action): TemplateResult {
    const off = unavailable || !this.link.state?.document
    return html`<button type="button" class=${look ?? nothing} aria-label=${worded ? nothing : name} title=${worded ? nothing : name}
      aria-pressed=${pressed ?? nothing} aria-expanded=${expanded ?? nothing} aria-disabled=${off || nothing}
      @click=${() => off || run()}>${icon(shape)}${worded ? name : nothing}</button>`
  }

  private renderUser(username = ''): unknown {
    const { username: shown, username_link: pattern } = generalSettings.config
    if (shown === false || !username) return nothing
    const address = (pattern || '').replace(/\{\{\s*username\s*\}\}/g, () => encodeURIComponent(username))
    return address && isSafeUrl(address)
      ? html`<a class="user" href=${address}>${username}</a>`
      : html`<span class="user">${username}</span>`
  }

  private renderSaveState({ saveState, document }: EditorState): unknown {
    if (saveState === 'unmanaged' || !document) return nothing
    const [shape, text] = {
      saved: [Check, this.t('Saved')] as const,
      unsaved: [CircleDashed, this.t('Saving…')] as const,
      saving: [CircleDashed, this.t('Saving…')] as const,
      offline: [CloudOff, this.t('Offline')] as const,
      failed: [CircleAlert, this.t('Failed')] as const,
    }[saveState]
    return html`<span class="state ${saveState}" part="save-state">${icon(shape)}<span>${text}</span></span>`
  }

  private renderIdentity(state: EditorState): TemplateResult {
    const data = state.document?.data
    return html`<div class="identity">
      <input part="name" type="text" autocomplete="off" aria-label=${this.t('Document name')} placeholder=${this.t('Untitled')}
        .value=${live(this.name)} ?readonly=${state.readonly} ?disabled=${!data}
        @input=${({ target }: Event) => this.rename((target as HTMLInputElement).value)}
        @blur=${() => (this.nameBefore = undefined)} @keydown=${this.onNameKey} />
      ${this.renderSaveState(state)}${state.narrow ? nothing : this.renderUser(data?.username)}
    </div>`
  }

  private renderHistory({ document, readonly }: EditorState): TemplateResult {
    const step = (type: 'undo' | 'redo', name: string, shape: IconNode, possible?: boolean): TemplateResult =>
      this.button({ name, shape, unavailable: readonly || !possible, run: () => this.link.send({ type }) })
    return html`<span class="history">
      ${step('undo', this.t('Undo'), Undo2, document?.canUndo)}${step('redo', this.t('Redo'), Redo2, document?.canRedo)}
    </span>`
  }

  private renderDevices({ view }: EditorState): TemplateResult {
    const option = (device: Device, name: string, shape: IconNode): TemplateResult =>
      this.button({ name, shape, pressed: view.device === device, run: () => this.setView({ device }) })
    return html`<div class="segments" role="group" aria-label=${this.t('Width')}>
      ${option('desktop', this.t('Desktop'), Monitor)}${option('tablet', this.t('Tablet'), Tablet)}${option('phone', this.t('Phone'), Smartphone)}
    </div>`
  }

  private renderCommands({ view, narrow, readonly, canSave }: EditorState): unknown[] {
    const outline = (): void => this.setView({ outlines: !view.outlines })
    const preview = (): void => this.setView({ preview: !view.preview })
    const getCode = (): void => this.renderRoot.querySelector('cm-code-dialog')?.show()
    const save = (): void => this.link.request({ type: 'save' })
    return [
      this.button({
        name: this.t('Outline all regions'),
        shape: SquareDashed,
        worded: narrow,
        pressed: view.outlines,
        run: outline,
      }),
      this.button({
        name: this.t('Keyboard shortcuts'),
        shape: Keyboard,
        worded: narrow,
        run: () => this.link.request({ type: 'help' }),
      }),
      this.customButtons.render(),
      this.button({ name: this.t('Preview'), shape: Eye, worded: true, pressed: view.preview, run: preview }),
      this.customButtons.render('end'),
      this.button({
        name: this.t('Get code'),
        shape: Code,
        worded: true,
        look: narrow ? undefined : 'outlined',
        run: getCode,
      }),
      canSave
        ? this.button({
            name: this.t('Save'),
            shape: Save,
            worded: true,
            look: 'primary',
            unavailable: readonly,
            run: save,
          })
        : nothing,
    ]
  }

  private placeMenu({ target }: Event): void {
    const { bottom, left, right } = this.getBoundingClientRect()
    const side = this.matches(':dir(rtl)') ? left : document.documentElement.clientWidth - right
    ;(target as HTMLElement).style.cssText = `--top:${bottom + 4}px;--side:${Math.max(side, 0) + 6}px`
  }

  private focusMenuButton(): void {
    this.renderRoot.querySelector<HTMLElement>('[popovertarget]')?.focus()
  }

  /** Runs before the button's own action, so that a dialog which it opens gives focus back to the menu's button. */
  private readonly closeMenu = {
    capture: true,
    handleEvent: ({ target, currentTarget }: Event): void => {
      if (!(target as Element).closest('button')) return
      ;(currentTarget as HTMLElement).hidePopover()
      this.focusMenuButton()
    },
  }

  private renderNarrow(state: EditorState): TemplateResult {
    const drawer = (which: View['drawer'], name: string, shape: IconNode): TemplateResult => {
      const expanded = state.view.drawer === which
      return this.button({
        name,
        shape,
        expanded,
        run: () => this.setView({ drawer: expanded ? null : which, preview: false }),
      })
    }
    // The button that began the preview is out of sight in the menu.
    const edit = (): void => {
      this.setView({ preview: false })
      this.focusMenuButton()
    }
    const commands = state.view.preview
      ? this.button({ name: this.t('Close preview'), shape: EyeOff, worded: true, look: 'outlined', run: edit })
      : [this.renderHistory(state), drawer('settings', this.t('Show settings'), SlidersHorizontal)]
    return html`<div class="bar narrow">
      ${drawer('blocks', this.t('Blocks'), LayoutGrid)}${this.renderIdentity(state)}${commands}
      <button type="button" popovertarget="more" aria-label=${this.t('More')} title=${this.t('More')}>${icon(Ellipsis)}</button>
      <div id="more" popover @beforetoggle=${this.placeMenu} @click=${this.closeMenu}>
        ${this.renderUser(state.document?.data.username)}${this.renderDevices(state)}${this.renderCommands(state)}
      </div>
    </div>`
  }

  private renderWide(state: EditorState): TemplateResult {
    return html`<div class="bar">
      ${this.renderIdentity(state)}${this.renderDevices(state)}
      <div class="commands">${this.renderHistory(state)}<span class="rule"></span>${this.renderCommands(state)}</div>
    </div>`
  }

  protected override render(): unknown {
    const { state } = this.link
    if (!state) return nothing
    return html`${state.narrow ? this.renderNarrow(state) : this.renderWide(state)}<cm-code-dialog></cm-code-dialog>`
  }
}
