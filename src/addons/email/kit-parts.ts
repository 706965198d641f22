/** What the email kit and the page kit have in common. */
import type { FieldEntry } from '../../core.js'

interface Editable {
  /** Shown, in the editor's language, while the text is empty. */
  placeholder: string
  toolbar?: string
}

/** The attributes of a text that authors edit. */
export const editable = (key: string, { placeholder, toolbar }: Editable): string =>
  `data-edit="${key}"${toolbar ? ` data-toolbar="${toolbar}"` : ''} data-placeholder="${placeholder}"`

export const languageFields = ({ section }: { section: string }): FieldEntry[] => [
  {
    result: 'language',
    type: 'field-text',
    label: 'Language',
    section,
    mergeTags: false,
    check: /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i,
    help: 'A code such as en or pt-BR, for screen readers.',
  },
  {
    result: 'direction',
    type: 'field-dropdown',
    label: 'Direction',
    section,
    menu: { 'Left to right': 'ltr', 'Right to left': 'rtl' },
  },
]
