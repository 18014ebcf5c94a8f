import { unescape } from 'node:querystring'

/** The fields of a path's query, as they are written. */
export function fieldsOf(path: string): string[] {
  const at = path.indexOf('?')
  return at === -1 || at === path.length - 1 ? [] : path.slice(at + 1).split('&')
}

export function nameOf(field: string): string {
  const end = field.indexOf('=')
  return unescape((end === -1 ? field : field.slice(0, end)).replaceAll('+', ' '))
}

export function valueOf(field: string): string {
  const at = field.indexOf('=')
  return at === -1 ? '' : unescape(field.slice(at + 1).replaceAll('+', ' '))
}

/** A space becomes %20, which every server reads as one, whereas only some read a plus sign so. */
export function toField(name: string, value: string): string {
  return new URLSearchParams([[name, value]]).toString().replaceAll('+', '%20')
}

export function withFields(path: string, fields: readonly string[]): string {
  const at = path.indexOf('?')
  const bare = at === -1 ? path : path.slice(0, at)
  return fields.length === 0 ? bare : `${bare}?${fields.join('&')}`
}
