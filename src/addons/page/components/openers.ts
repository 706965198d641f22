/** What a page begins with. */
import type { ComponentOptions } from '../../../core.js'
import { slugOf } from '../slug.js'
import {
  anchorSetting,
  banded,
  choice,
  component,
  imageSettings,
  line,
  linkedWords,
  linkSetting,
  picture,
  prose,
  setting,
  toneSetting,
} from './shared-parts.js'

export const link: ComponentOptions = component(
  `<li class="page-link">${linkedWords('page-link-text', 'text', 'Link', `:class="{ 'page-action page-filled': fields.button }"`)}</li>`,
  { name: 'page-link', display: 'Navigation link', category: 'Items' },
  [linkSetting, setting('button', 'toggle', 'Show as a button', false)],
)

const landing = `'after-' + config.slugOf(fields.label)`

/** A block stands inside `<main>`, where the template's skip link cannot get past it, so it brings its own. */
export const navigation: ComponentOptions = component(
  `<nav class="page-navigation" :class="'page-' + fields.tone" :aria-label="fields.label || null">` +
    `<a class="page-skip" :href="'#' + ${landing}" v-text="config.document.fields.output.skipText || 'Skip to content'"></a>` +
    line('p', 'brand', 'brand', { placeholder: 'Name', words: 'Your name' }) +
    `<ul class="page-part" role="list" data-context="items" data-label="Links"></ul>` +
    `<span class="page-landing" :id="${landing}" tabindex="-1"></span></nav>\n`,
  {
    name: 'page-navigation',
    display: 'Navigation',
    category: 'Sections',
    slugOf,
    rules: { items: { allow: [link.config.name] } },
    contexts: {
      items: ['Features', 'Pricing', 'Questions'].map((text) => ({ name: link.config.name, content: { text } })),
    },
  },
  [
    { ...setting('label', 'text', 'Name for screen readers', 'Main'), help: 'Give each navigation its own.' },
    toneSetting('plain'),
  ],
)

const headline = (level: number): string =>
  line(`h${level}`, 'headline', 'title', { placeholder: 'Title', words: 'Say what you do in one clear line' })

export const hero: ComponentOptions = component(
  `<section class="page-section page-hero" ${banded}><div class="page-hero-row" :class="{ 'page-centred': !fields.src }"><div class="page-hero-words">` +
    line('p', 'pretitle', 'pretitle', { placeholder: 'Optional label' }) +
    `<template v-if="fields.level == 2">${headline(2)}</template><template v-else>${headline(1)}</template>` +
    prose('lead', '<p>Add a sentence on who it is for and why it matters, then offer one next step.</p>') +
    `<div class="page-actions page-part" data-context="actions" data-label="Buttons"></div></div>${picture('v-if="fields.src"')}</div></section>\n`,
  {
    name: 'page-hero',
    display: 'Hero',
    category: 'Sections',
    rules: { actions: { allow: ['page-button'], max: 3 } },
    contexts: {
      actions: [
        { name: 'page-button' },
        { name: 'page-button', content: { text: 'Learn more' }, fields: { output: { look: 'outlined' } } },
      ],
    },
  },
  [
    ...imageSettings,
    toneSetting('tint'),
    { ...choice('level', 'Level', { Title: 1, Heading: 2 }), help: 'A page has one title.' },
    anchorSetting,
  ],
)
