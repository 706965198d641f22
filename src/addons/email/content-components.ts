import type { ComponentOptions } from '../../core.js'
import { editable } from './kit-parts.js'
import { omitUnfinishedHook, textHook } from './output-hooks.js'
import { codePicture } from './palette-pictures.js'
import { runningText, stageSheet } from './rich-text.js'
import {
  alignField,
  alignment,
  cell,
  contentPadding,
  notice,
  paddingField,
  pixelField,
  textColor,
  textColorField,
  type,
} from './shared-parts.js'

const headingLevel = (size: number, index: number): string => {
  const condition = ['v-if="fields.level == 1"', 'v-else-if="fields.level == 2"', 'v-else'][index]
  return `<h${index + 1} ${condition} class="email-text" ${editable('text', { placeholder: 'Heading' })} style="margin:0;font-weight:bold" :style="{ ${type(`fields.size || ${size}`, 120, 'headingFont')}, 'text-align': ${alignment}, color: ${textColor} }">Your heading</h${index + 1}>`
}

export const heading: ComponentOptions = {
  template: cell([34, 26, 19].map(headingLevel).join('')) + stageSheet,
  config: {
    name: 'email-heading',
    display: 'Heading',
    category: 'Content',
    madeFrom: { kind: 'heading', text: 'text', level: 'level', align: 'align' },
    hooks: [textHook],
    fields: {
      output: { level: 2, size: '', color: '', align: '', padding: contentPadding },
      list: [
        {
          result: 'level',
          type: 'field-dropdown',
          label: 'Level',
          section: 'Style',
          menu: { Title: 1, Heading: 2, Subheading: 3 },
        },
        { ...pixelField('size', 'Text size', 10, 96), help: 'Leave empty to follow the level.' },
        textColorField,
        alignField,
        paddingField,
      ],
    },
  },
}

export const text: ComponentOptions = {
  template:
    cell(
      `<div ${runningText(16)} ${editable('text', { placeholder: 'Text' })}><p>Write something worth opening. Select any words to format them or add a link.</p></div>`,
    ) + stageSheet,
  config: {
    name: 'email-text',
    display: 'Text',
    category: 'Content',
    madeFrom: { kind: 'text', text: 'text' },
    hooks: [textHook],
    fields: {
      output: { size: 16, color: '', align: '', padding: contentPadding },
      list: [pixelField('size', 'Text size', 10, 48), textColorField, alignField, paddingField],
    },
  },
}

export const customHtml: ComponentOptions = {
  template:
    cell(
      `${notice('!fields.html', 'Paste HTML in Settings')}<div v-else ${runningText(16)} v-html="fields.html"></div>`,
    ) + stageSheet,
  config: {
    name: 'email-html',
    display: 'HTML',
    category: 'Content',
    paletteMarkup: codePicture,
    hooks: [omitUnfinishedHook, textHook],
    fields: {
      output: { html: '', padding: contentPadding },
      list: [
        {
          result: 'html',
          type: 'field-textarea',
          label: 'HTML',
          section: 'Content',
          help: 'Scripts, forms and style sheets are removed. Use inline styles.',
        },
        paddingField,
      ],
    },
  },
}
