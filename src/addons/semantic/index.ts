export type {
  Body,
  ByType,
  CodeBlock,
  ContentElement,
  Group,
  Icon,
  Image,
  Link,
  List,
  ListItem,
  ParsedContent,
  Placed,
  Table,
  Video,
} from './content.js'
export type {
  Article,
  Card,
  Feature,
  Hero,
  Member,
  NavigationEntry,
  Plan,
  Question,
  Stat,
  Testimonial,
} from './extractors/results.js'
export { mappers } from './mappers/mappers.js'
export type { Schema, SchemaOptions } from './mappers/schema.js'
export type { Hint, SchemaEntry } from './mappers/value-types.js'
export { parseContent } from './parse-content.js'
