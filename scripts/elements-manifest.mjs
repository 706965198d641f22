import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { create, ts } from '@custom-elements-manifest/analyzer'
import { litPlugin } from '@custom-elements-manifest/analyzer/src/features/framework-plugins/lit/lit.js'
import { filesUnder, root } from './project.mjs'

/** The elements that a page may use, by tag, with their classes. The rest are the editor's own business. */
const publicElements = {
  'cm-editor': 'CmEditor',
  'cm-stage': 'CmStage',
  'cm-palette': 'CmPalette',
  'cm-outline': 'CmOutline',
  'cm-inspector': 'CmInspector',
  'cm-toolbar': 'CmToolbar',
  'cm-field': 'CmField',
  'cm-context': 'CmContext',
  'cm-text': 'CmText',
  'cm-sortable': 'CmSortable',
}

const entry = 'dist/modules/index.js'

/** Only the editor sets and calls the members of these, which a page may style and listen to. */
const drivenByEditor = ['cm-field', 'cm-context']

/** Left out too are the browser's callbacks, its `role`, and what the panels share among themselves. */
const isPublic = ({ name, privacy = 'public', static: isStatic, inheritedFrom }) =>
  privacy === 'public' && !isStatic && !/^#|Callback$|^role$/.test(name) && inheritedFrom?.name !== 'PanelElement'

/** An element's events are those that its comment lists: the analyser also guesses at some from the code. */
const isDocumented = ({ name, description }) => name && description

/** Base classes and source files are not in the package, so nothing may refer to them. */
const own = (items = []) => items.map(({ inheritedFrom, ...item }) => item)

/** `FormControl` pairs each of its writable properties with an attribute in a loop, which the analyser cannot follow. */
function pairWithAttributes({ members = [], attributes }) {
  for (const member of members) {
    const { name, kind, readonly, type, description, inheritedFrom } = member
    if (inheritedFrom?.name !== 'FormControl' || kind !== 'field' || readonly || !isPublic(member)) continue
    member.attribute = name
    attributes.push({ name, fieldName: name, type, description })
  }
}

function publicPart(tagName, { name, description, members, attributes, events, slots, cssParts, cssProperties }) {
  const isDriven = drivenByEditor.includes(tagName)
  return {
    kind: 'class',
    customElement: true,
    name,
    tagName,
    description,
    attributes: isDriven ? [] : own(attributes),
    members: isDriven ? [] : own(members?.filter(isPublic)),
    events: own(events).filter(isDocumented),
    slots: own(slots),
    cssParts: own(cssParts),
    cssProperties: own(cssProperties),
  }
}

/** The custom elements manifest, read from the elements' source and comments. */
export function elementsManifest() {
  const sources = filesUnder('src/elements').map((path) =>
    ts.createSourceFile(path, readFileSync(join(root, path), 'utf8'), ts.ScriptTarget.Latest, true),
  )
  const { schemaVersion, modules } = create({ modules: sources, plugins: litPlugin() })
  const found = modules.flatMap((module) => module.declarations)
  const declarations = Object.entries(publicElements).map(([tag, className]) => {
    const declaration = found.find(({ name }) => name === className)
    if (!declaration) throw new Error(`src/elements has no class ${className} for <${tag}>.`)
    pairWithAttributes(declaration)
    return publicPart(tag, declaration)
  })
  const exports = declarations.map(({ name, tagName }) => ({
    kind: 'custom-element-definition',
    name: tagName,
    declaration: { name, module: entry },
  }))
  return { schemaVersion, modules: [{ kind: 'javascript-module', path: entry, declarations, exports }] }
}
