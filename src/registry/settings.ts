/** Page-wide switches. Classic set-ups write to them as `Cmint.Settings.config` and `Cmint.Editor.config`. */

export interface GeneralSettings {
  debug: boolean
  /** `false` hides the user's name. */
  username: boolean
  /** Where the user's name links to; `{{ username }}` is filled in. */
  username_link: string
}

export interface TextSettings {
  /** The buttons of a region that has no `data-toolbar`. */
  toolbar?: string | string[]
  /** The tag of a new paragraph. */
  forced_root_block: string
}

export const generalSettings: { config: GeneralSettings } = {
  config: { debug: false, username: true, username_link: '' },
}

export const textSettings: { config: TextSettings } = { config: { forced_root_block: 'p' } }
