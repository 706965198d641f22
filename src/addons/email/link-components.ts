import type { ComponentOptions, FieldEntry } from '../../core.js'
import { editable } from './kit-parts.js'
import { textHook } from './output-hooks.js'
import { stageSheet } from './rich-text.js'
import {
  alignField,
  alignment,
  cell,
  colorField,
  contentPadding,
  forOutlook,
  paddingField,
  pixelField,
  settings,
  textColor,
  textColorField,
  type,
} from './shared-parts.js'

const category = 'Header and footer'

const linksField = (...more: FieldEntry[]): FieldEntry => ({
  result: 'links',
  type: 'field-list',
  label: 'Links',
  section: 'Content',
  fields: [
    { result: 'label', type: 'field-text', label: 'Name' },
    { result: 'link', type: 'field-link', label: 'Link' },
    ...more,
  ],
})

/** A line of links that wraps. Outlook for Windows gives a link no margin, so spaces part them there. */
const eachLink = (size: string, link: string): string =>
  cell(
    `<div :style="{ ${type(size, 130)}, 'text-align': ${alignment} }"><template v-for="(item, index) in fields.links">` +
      `<template v-if="index"> ${forOutlook('&nbsp;&nbsp;&nbsp;')}</template>${link}</template></div>`,
  )

const address = ':href="item.link || null" target="_blank"'

export const menu: ComponentOptions = {
  template: eachLink(
    'fields.size || 15',
    `<a ${address} v-text="item.label" style="display:inline-block;padding:6px 10px;font-weight:bold;text-decoration:none" :style="{ color: ${textColor} }"></a>`,
  ),
  config: {
    name: 'email-menu',
    display: 'Menu',
    category,
    fields: {
      output: {
        links: ['Home', 'Shop', 'Contact'].map((label) => ({ label, link: '' })),
        size: 15,
        color: '',
        align: 'center',
        padding: '10px 14px',
      },
      list: [linksField(), pixelField('size', 'Text size', 10, 32), textColorField, alignField, paddingField],
    },
  },
}

const ink = `(fields.color || ${settings}.accentColor || '#24303a')`
const iconSize = '(fields.iconSize || 32)'

export const social: ComponentOptions = {
  template: eachLink(
    '13',
    `<a v-if="item.icon" ${address} style="display:inline-block;margin:3px 4px;vertical-align:middle" :style="{ color: ${ink} }">` +
      `<img :src="item.icon" :alt="item.label || ''" :width="${iconSize}" :height="${iconSize}" style="border:0;vertical-align:middle"></a>` +
      `<a v-else ${address} v-text="item.label" style="display:inline-block;margin:3px 2px;padding:7px 14px;border-radius:17px;font-weight:bold;text-decoration:none;vertical-align:middle;mso-border-alt:none" :style="{ border: '1px solid ' + ${ink}, color: ${ink} }"></a>`,
  ),
  config: {
    name: 'email-social',
    display: 'Social links',
    category,
    fields: {
      output: {
        links: ['Instagram', 'LinkedIn', 'YouTube'].map((label) => ({ label, link: '', icon: '' })),
        color: '',
        iconSize: 32,
        align: 'center',
        padding: contentPadding,
      },
      list: [
        linksField({ result: 'icon', type: 'field-image', label: 'Icon', help: 'Leave empty to show the name.' }),
        colorField('color', 'Colour', "Leave empty for the email's accent colour."),
        pixelField('iconSize', 'Icon size', 16, 64),
        alignField,
        paddingField,
      ],
    },
  },
}

const smallPrint = `${type('fields.size || 13', 155)}, 'text-align': ${alignment}, color: ${textColor}`

/** The link stands outside the text, so that no edit of the words can lose it. */
export const footerWith = (unsubscribeAddress: string): ComponentOptions => ({
  template:
    cell(
      `<div class="email-text" ${editable('text', { placeholder: 'Who you are, and your postal address' })} :style="{ ${smallPrint} }"><p>You are getting this email because you subscribed.<br>Your organisation and its postal address</p></div>` +
        `<p style="margin:8px 0 0" :style="{ ${smallPrint} }"><a :href="fields.link || null" target="_blank" style="text-decoration:underline" :style="{ color: ${textColor} }">` +
        `<span ${editable('unsubscribe', { toolbar: 'bold italic', placeholder: 'Unsubscribe' })}>Unsubscribe</span></a></p>`,
    ) + stageSheet,
  config: {
    name: 'email-footer',
    display: 'Footer',
    category,
    hooks: [textHook],
    fields: {
      output: { link: unsubscribeAddress, size: 13, color: '#56626d', align: 'center', padding: '20px 24px' },
      list: [
        { result: 'link', type: 'field-link', label: 'Unsubscribe link', section: 'Content', required: true },
        pixelField('size', 'Text size', 10, 20),
        textColorField,
        alignField,
        paddingField,
      ],
    },
  },
})
