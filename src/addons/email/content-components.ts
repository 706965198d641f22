import type { BlockConfig, ComponentOptions } from '../../core.js'
import { imageWidth } from './image-widths.js'
import { emailWidth, omitEmptyImageHook } from './output-hooks.js'
import {
  alignField,
  colorField,
  contentPadding,
  layoutTable,
  paddingField,
  pixelField,
  row,
  settings,
} from './shared-parts.js'

const cell = (inner: string): string =>
  row(`<td :align="fields.align" :style="{ padding: fields.padding }">${inner}</td>`)

/** Outlook for Windows inherits no font into a table, so every block states its own. */
const type = (font: string, size: string, leading: number): string =>
  `'font-family': ${settings}.${font}, 'font-size': (${size}) + 'px', 'line-height': '${leading}%', 'text-align': fields.align, color: fields.color || ${settings}.textColor`

const textColorField = colorField('color', 'Text colour', "Leave empty for the email's text colour.")

const headingLevel = (size: number, index: number): string => {
  const condition = ['v-if="fields.level == 1"', 'v-else-if="fields.level == 2"', 'v-else'][index]
  return `<h${index + 1} ${condition} data-edit="text" data-placeholder="Heading" style="margin:0;font-weight:bold" :style="{ ${type('headingFont', `fields.size || ${size}`, 120)} }">Your heading</h${index + 1}>`
}

export const heading: ComponentOptions = {
  template: cell([34, 26, 19].map(headingLevel).join('')),
  config: {
    name: 'email-heading',
    display: 'Heading',
    category: 'Content',
    fields: {
      output: { level: 2, size: '', color: '', align: 'left', padding: contentPadding },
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
  template: cell(
    `<div class="email-text" data-edit="text" data-placeholder="Text" :style="{ ${type('font', 'fields.size || 16', 155)} }"><p>Write something worth opening. Select any words to format them or add a link.</p></div>`,
  ),
  config: {
    name: 'email-text',
    display: 'Text',
    category: 'Content',
    fields: {
      output: { size: 16, color: '', align: 'left', padding: contentPadding },
      list: [pixelField('size', 'Text size', 10, 48), textColorField, alignField, paddingField],
    },
  },
}

const picture = `<img class="email-image" :width="config.pixels(config)" :src="fields.src" :alt="fields.alt || ''" style="display:block;width:100%;height:auto;border:0" :style="{ 'max-width': fields.width ? fields.width + 'px' : '', 'border-radius': fields.radius ? fields.radius + 'px' : '' }">`

export const image: ComponentOptions = {
  template: cell(
    `<div v-if="!fields.src" style="padding:56px 8px;border-radius:6px;background-color:#e9edf0;color:#4f5b66;font:14px sans-serif;text-align:center">Choose an image in Settings</div>` +
      `<a v-else-if="fields.link" :href="fields.link" target="_blank">${picture}</a>` +
      `<template v-else>${picture}</template>`,
  ),
  config: {
    name: 'email-image',
    display: 'Image',
    category: 'Content',
    hooks: [omitEmptyImageHook],
    pixels: (config: BlockConfig) => imageWidth(config, emailWidth(config)),
    fields: {
      output: { src: '', alt: '', link: '', width: '', radius: 0, align: 'center', padding: contentPadding },
      list: [
        { result: 'src', type: 'field-image', label: 'Image', section: 'Content' },
        {
          result: 'alt',
          type: 'field-text',
          label: 'Description',
          section: 'Content',
          help: 'Read aloud, and shown while images are blocked.',
        },
        { result: 'link', type: 'field-link', label: 'Link', section: 'Content' },
        pixelField('radius', 'Corner radius', 0, 400),
        { ...pixelField('width', 'Width', 8, 1200, 'Layout'), help: 'Leave empty to fill the space.' },
        alignField,
        paddingField,
      ],
    },
  },
}

const buttonColor = `fields.background || ${settings}.accentColor`
const corners = `'border-radius': (fields.radius || 0) + 'px'`

export const button: ComponentOptions = {
  // Outlook for Windows pads no link, so there the cell is padded instead.
  template: cell(
    `<table ${layoutTable} :width="fields.fullWidth ? '100%' : null" style="border-collapse:separate"><tr>` +
      `<td align="center" :bgcolor="${buttonColor}" style="mso-padding-alt:13px 26px" :style="{ 'background-color': ${buttonColor}, ${corners} }">` +
      `<a :href="fields.link || null" target="_blank" style="display:block;padding:13px 26px;mso-padding-alt:0;font-weight:bold;line-height:125%;text-decoration:none" :style="{ 'font-family': ${settings}.font, 'font-size': (fields.size || 16) + 'px', color: fields.color || '#ffffff' }">` +
      `<span data-edit="text" data-toolbar="italic" data-placeholder="Button">Read more</span></a></td></tr></table>`,
  ),
  config: {
    name: 'email-button',
    display: 'Button',
    category: 'Content',
    fields: {
      output: {
        link: '',
        background: '',
        color: '#ffffff',
        size: 16,
        radius: 6,
        fullWidth: false,
        align: 'left',
        padding: contentPadding,
      },
      list: [
        { result: 'link', type: 'field-link', label: 'Link', section: 'Content' },
        colorField('background', 'Button colour', "Leave empty for the email's accent colour."),
        colorField('color', 'Text colour'),
        pixelField('size', 'Text size', 10, 32),
        pixelField('radius', 'Corner radius', 0, 40),
        { result: 'fullWidth', type: 'field-toggle', label: 'Full width', section: 'Layout' },
        { ...alignField, when: '!fields.fullWidth' },
        paddingField,
      ],
    },
  },
}

export const divider: ComponentOptions = {
  template: cell(
    `<table ${layoutTable} :width="(fields.width || 100) + '%'"><tr><td style="font-size:0;line-height:0;mso-line-height-rule:exactly" :style="{ 'border-top': (fields.thickness || 1) + 'px ' + fields.line + ' ' + fields.color }">&nbsp;</td></tr></table>`,
  ),
  config: {
    name: 'email-divider',
    display: 'Divider',
    category: 'Content',
    fields: {
      output: { color: '#d9dee3', thickness: 1, line: 'solid', width: 100, align: 'center', padding: '16px 24px' },
      list: [
        colorField('color', 'Colour'),
        pixelField('thickness', 'Thickness', 1, 16),
        {
          result: 'line',
          type: 'field-dropdown',
          label: 'Line',
          section: 'Style',
          menu: { Solid: 'solid', Dashed: 'dashed', Dotted: 'dotted' },
        },
        { ...pixelField('width', 'Width', 5, 100, 'Layout'), unit: '%' },
        alignField,
        paddingField,
      ],
    },
  },
}
