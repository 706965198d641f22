import { CmintError, messageOf } from '../errors/cmint-error.js'
import { decodeAttribute, lineAndColumn, type HtmlAttribute, type HtmlElement } from '../html/nodes.js'
import type { FieldEntry, RegionRules } from '../registry/definitions.js'
import { compileExpression, type Expression, type Surroundings } from './expression.js'
import type { Section } from './find-sections.js'

/** What the markup says an author can edit. */
export interface Declarations {
  readonly content: Map<string, string>
  /** The keys of `content` that hold one line. */
  readonly inline: Set<string>
  readonly outputs: Map<string, unknown>
  readonly fields: Map<string, FieldEntry>
  readonly regions: Map<string, { label?: string; rules: RegionRules; holder?: string; sections?: Section[] }>
  /** Where each `{{ stage }}` or `data-stage` stands. */
  readonly stages: number[]
  /** The children of `data-stage` that are to become components. */
  readonly sections: Section[]
  /** The tag of the element that has `data-stage`. */
  holder?: string
  readonly theme: Map<string, string>
}

/** The compiler's position: in which markup, with which names in scope, and whether inside a conditional comment. */
export interface Site extends Surroundings {
  readonly source: string
  readonly kind: 'component' | 'template'
  /** What `<comp>` is emitted as. */
  readonly rootTag: string
  readonly declared: Declarations
  /** The template's, for a section's settings that are the document's. */
  readonly documents?: Declarations
  readonly inComment: boolean
  /** Whether only the annotations are heeded. */
  readonly literal: boolean
  /** The `data-component` element that is being lifted. */
  readonly lifted?: HtmlElement
  /** Where the nearest `<comp>` or `<template>` ends. Its end tag is not emitted as written, so it closes nothing. */
  readonly wrapperEnd?: number
}

export function fail(site: Site, offset: number, problem: string): never {
  const place = lineAndColumn(site.source, offset)
  throw new CmintError('invalid-template', `In ${site.owner}, line ${place.line}, column ${place.column}: ${problem}`, {
    place,
  })
}

/** Compiles an attribute's value, or the `code` that is part of it. */
export function expressionOf(site: Site, attribute: HtmlAttribute, code = decodeAttribute(attribute.raw)): Expression {
  try {
    return compileExpression(code, site)
  } catch (error) {
    return fail(
      site,
      attribute.start,
      `${attribute.name}="${attribute.raw}" cannot be read. ${messageOf(error)}. Correct it, or add v-pre to keep the element as written.`,
    )
  }
}
