import type { ComponentOptions } from '../../../core.js'

export const layoutName = 'Layout'

/** The weights are in the markup, so a layout keeps its shape in any template. Stacking needs this CSS. */
export const layoutCss = `
@media (max-width: 640px) {
  .layout-horizontal { flex-direction: column !important; align-items: stretch !important; }
}
`

export const layoutComponent: ComponentOptions = {
  template:
    `<div class="layout" :class="fields.orientation === 'vertical' ? 'layout-vertical' : 'layout-horizontal'"` +
    ' :style="config.style(fields)" data-context="children" data-label="Layout"></div>',
  config: {
    name: layoutName,
    display: 'Layout',
    category: 'Layout',
    resize: { context: 'children' },
    style({ orientation, gap, align, height }: Record<string, unknown>): Record<string, unknown> {
      const shared = { display: 'flex', gap: lengthOf(gap) }
      if (orientation !== 'vertical') return { ...shared, alignItems: align }
      return { ...shared, flexDirection: 'column', minHeight: lengthOf(height) }
    },
    fields: {
      output: { orientation: 'horizontal', gap: 24, align: 'stretch', height: '' },
      list: [
        {
          result: 'orientation',
          type: 'field-dropdown',
          label: 'Direction',
          menu: { Horizontal: 'horizontal', Vertical: 'vertical' },
        },
        { result: 'gap', type: 'field-number', label: 'Gap', unit: 'px', min: 0, max: 160 },
        {
          result: 'align',
          type: 'field-dropdown',
          label: 'Vertical alignment',
          menu: { Top: 'stretch', Middle: 'center', Bottom: 'flex-end' },
          when: "fields.orientation !== 'vertical'",
        },
        {
          result: 'height',
          type: 'field-number',
          label: 'Height',
          unit: 'px',
          min: 0,
          max: 4000,
          help: 'Give a height, and the blocks share it. Leave it empty to fit them.',
          when: "fields.orientation === 'vertical'",
        },
      ],
    },
  },
}

/** A number is in pixels. A tree may also give a CSS length, such as `"2rem"`. */
function lengthOf(value: unknown): unknown {
  if (typeof value !== 'number' && typeof value !== 'string') return undefined
  return parseFloat(String(value)) === Number(value) ? `${Number(value)}px` : value
}
