import type { ComponentOptions, FieldEntry } from '../../core.js'
import { editable } from './kit-parts.js'
import { fitHook, omitUnfinishedHook } from './output-hooks.js'
import { imagePicture, videoPicture } from './palette-pictures.js'
import {
  alignField,
  cell,
  colorField,
  contentPadding,
  corners,
  emailWidth,
  linkField,
  notice,
  paddingField,
  pixelField,
  row,
  startSide,
  type,
} from './shared-parts.js'

const imageField: FieldEntry = { result: 'src', type: 'field-image', label: 'Image', section: 'Content' }
const altField: FieldEntry = {
  result: 'alt',
  type: 'field-text',
  label: 'Description',
  section: 'Content',
  help: 'Read aloud, and shown while images are blocked.',
}

const picture = (source: string, style: string): string =>
  `<img class="email-image" :width="fields.width || ${emailWidth}" :src="${source}" :alt="fields.alt || ''" style="display:block;width:100%;height:auto;border:0" :style="{ ${style} }">`

const ownPicture = picture('fields.src', `'max-width': fields.width ? fields.width + 'px' : '', ${corners}`)

export const image: ComponentOptions = {
  template: cell(
    notice('!fields.src', 'Choose an image in Settings') +
      `<a v-else-if="fields.link" :href="fields.link" target="_blank">${ownPicture}</a>` +
      `<template v-else>${ownPicture}</template>`,
  ),
  config: {
    name: 'email-image',
    display: 'Image',
    category: 'Content',
    paletteMarkup: imagePicture,
    madeFrom: { kind: 'image', src: 'src', alt: 'alt', href: 'link', width: 'width' },
    hooks: [omitUnfinishedHook, fitHook],
    fields: {
      output: { src: '', alt: '', link: '', width: '', radius: 0, align: 'center', padding: contentPadding },
      list: [
        imageField,
        altField,
        linkField,
        pixelField('radius', 'Corner radius', 0, 400),
        { ...pixelField('width', 'Width', 8, 1200, 'Layout'), help: 'Leave empty to fill the space.' },
        alignField,
        paddingField,
      ],
    },
  },
}

const youTubeLink =
  /^https?:\/\/(?:youtu\.be\/|(?:www\.|m\.)?youtube(?:-nocookie)?\.com\/(?:watch\?(?:[^#]*&)?v=|(?:embed|shorts|live)\/))([\w-]{11})(?![\w-])/i

/** The author's image, or else the one size of still that YouTube has for every video. */
function thumbnailOf({ src, link }: Record<string, unknown>): unknown {
  const id = typeof link === 'string' && youTubeLink.exec(link)?.[1]
  return src || (id ? `https://i.ytimg.com/vi/${id}/hqdefault.jpg` : '')
}

const thumbnail = 'config.thumbnail(fields)'
const videoLink = ':href="fields.link || null" target="_blank"'
const topCorners = `'border-radius': fields.radius ? fields.radius + 'px ' + fields.radius + 'px 0 0' : ''`
const bottomCorners = `'border-radius': fields.radius ? '0 0 ' + fields.radius + 'px ' + fields.radius + 'px' : ''`
const barColor = `(fields.background || '#14191e')`
const markColor = `(fields.color || '#ffffff')`

/** The variation selector keeps phones from drawing the triangle as an emoji. */
const playMark = `<span aria-hidden="true" dir="ltr" style="display:inline-block;width:34px;border-radius:17px;font-size:13px;line-height:34px;text-align:center;vertical-align:middle" :style="{ 'background-color': ${markColor}, color: ${barColor} }">&#9654;&#65038;</span>`

export const video: ComponentOptions = {
  // The mark stands under the image, since no way of laying it on top works in every mail client.
  template: cell(
    notice(`!${thumbnail} && !fields.link`, "Add the video's link in Settings") +
      `<template v-else><a v-if="${thumbnail}" ${videoLink}>${picture(thumbnail, topCorners)}</a>` +
      row(
        `<td :align="${startSide}" :bgcolor="${barColor}" style="padding:12px 16px" :style="${thumbnail} ? { ${bottomCorners} } : { ${corners} }">` +
          `<a ${videoLink} style="display:block;font-weight:bold;text-decoration:none" :style="{ ${type('15', 130)}, color: ${markColor} }">${playMark}&nbsp;&nbsp; ` +
          `<span ${editable('text', { toolbar: 'italic', placeholder: 'Caption' })} style="vertical-align:middle">Watch the video</span></a></td>`,
      ) +
      '</template>',
  ),
  config: {
    name: 'email-video',
    display: 'Video',
    category: 'Content',
    paletteMarkup: videoPicture,
    madeFrom: { kind: 'video', src: 'link', poster: 'src', text: 'text' },
    hooks: [omitUnfinishedHook, fitHook],
    thumbnail: thumbnailOf,
    fields: {
      output: {
        link: '',
        src: '',
        alt: '',
        background: '#14191e',
        color: '#ffffff',
        radius: 8,
        padding: contentPadding,
      },
      list: [
        { ...linkField, help: 'Mail cannot play a video, so a click opens this page.' },
        { ...imageField, help: "Leave empty to use a YouTube link's own thumbnail." },
        altField,
        colorField('background', 'Background'),
        colorField('color', 'Text colour'),
        pixelField('radius', 'Corner radius', 0, 40),
        paddingField,
      ],
    },
  },
}
