import type { ComponentOptions } from '../../core.js'
import { columnNames, columnWidths } from './column-widths.js'
import { fitHook, unnestShapesHook } from './output-hooks.js'
import { spacerPicture } from './palette-pictures.js'
import {
  alignField,
  cell,
  colorField,
  emailWidth,
  forOutlook,
  layoutTable,
  paddingField,
  pixelField,
  row,
  startSide,
  tableRowName,
} from './shared-parts.js'

const backgroundField = colorField('background', 'Background')
const context = (name: string, label: string): string =>
  `<cm-context name="${name}" label="${label}" deny="${tableRowName}"></cm-context>`

const sectionContent = `<td :style="{ padding: fields.padding }">${context('blocks', 'Section')}</td>`
const backdrop =
  `<v:rect fill="true" stroke="false" :style="{ width: ${emailWidth} + 'px' }">` +
  `<v:fill type="frame" aspect="atleast" :src="fields.image" :color="fields.background || null" />` +
  `<v:textbox inset="0,0,0,0" style="mso-fit-shape-to-text:true">`
const withImage = (markup: string): string => `<template v-if="fields.image">${markup}</template>`

export const section: ComponentOptions = {
  template: row(
    `<td :bgcolor="fields.background || null" :background="fields.image || null" :style="[{ 'background-color': fields.background }, fields.image && { 'background-image': 'url(' + fields.image + ')', 'background-position': 'center', 'background-size': 'cover' }]">` +
      `${withImage(forOutlook(backdrop))}${row(sectionContent)}${withImage(forOutlook('</v:textbox></v:rect>'))}</td>`,
  ),
  config: {
    name: 'email-section',
    display: 'Section',
    category: 'Layout',
    hooks: [unnestShapesHook, fitHook],
    fields: {
      output: { background: '', image: '', padding: '24px 0' },
      list: [
        backgroundField,
        {
          result: 'image',
          type: 'field-image',
          label: 'Background image',
          section: 'Style',
          help: 'Choose a background colour too: it shows while images are blocked.',
        },
        paddingField,
      ],
    },
  },
}

/**
 * With no style sheet, a stacking column keeps its `max-width` in pixels and wraps when the row is too narrow.
 * The template's media queries improve on that: its percentage on wide screens, and the whole width on phones.
 */
function column(name: string, index: number): string {
  const share = `config.shares(config)[${index}]`
  const style = `{ 'text-align': ${startSide}, 'vertical-align': fields.verticalAlign, 'min-width': ${share} + '%', width: fields.stack ? '100%' : ${share} + '%', 'max-width': fields.stack ? ${emailWidth} + 'px' : '' }`
  return (
    `<template v-if="config.shares(config).length > ${index}">` +
    forOutlook(`<td :width="${share} + '%'" :valign="fields.verticalAlign">`) +
    `<div class="email-column" :class="{ 'email-stack': fields.stack }" style="display:inline-block" :style="${style}">${context(name, `Column ${index + 1}`)}</div>` +
    `${forOutlook('</td>')}</template>`
  )
}

export const columns: ComponentOptions = {
  template: row(
    `<td align="center" :bgcolor="fields.background || null" :style="{ padding: fields.padding, 'background-color': fields.background }">` +
      `${forOutlook(`<table ${layoutTable} width="100%"><tr>`)}${columnNames.map(column).join('')}${forOutlook('</tr></table>')}</td>`,
  ),
  config: {
    name: 'email-columns',
    display: 'Columns',
    category: 'Layout',
    hooks: [fitHook],
    shares: columnWidths,
    resize: { field: 'widths', contexts: columnNames },
    fields: {
      output: { count: 2, widths: '', verticalAlign: 'top', stack: true, background: '', padding: '0' },
      list: [
        {
          result: 'count',
          type: 'field-dropdown',
          label: 'Columns',
          section: 'Layout',
          help: 'A column stays for as long as it holds blocks.',
          menu: { One: 1, Two: 2, Three: 3, Four: 4 },
        },
        {
          result: 'widths',
          type: 'field-text',
          label: 'Widths',
          section: 'Layout',
          placeholder: 'Equal',
          mergeTags: false,
          help: 'Drag the line between two columns, or type a number for each, such as 30 70.',
        },
        {
          result: 'verticalAlign',
          type: 'field-dropdown',
          label: 'Vertical alignment',
          section: 'Layout',
          menu: { Top: 'top', Middle: 'middle', Bottom: 'bottom' },
        },
        { result: 'stack', type: 'field-toggle', label: 'Stack on phones', section: 'Layout' },
        paddingField,
        backgroundField,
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
    category: 'Layout',
    madeFrom: { kind: 'divider' },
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

export const spacer: ComponentOptions = {
  template: row(
    `<td aria-hidden="true" :height="fields.height || 32" :bgcolor="fields.background || null" style="font-size:0;mso-line-height-rule:exactly" :style="{ 'line-height': (fields.height || 32) + 'px' }">&nbsp;</td>`,
  ),
  config: {
    name: 'email-spacer',
    display: 'Spacer',
    category: 'Layout',
    paletteMarkup: spacerPicture,
    fields: {
      output: { height: 32, background: '' },
      list: [pixelField('height', 'Height', 4, 240, 'Layout'), backgroundField],
    },
  },
}
