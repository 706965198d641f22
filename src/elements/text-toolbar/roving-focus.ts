/** Moves the focus among the buttons of the event's current target by the arrow keys, Home and End. */
export function moveFocus(event: KeyboardEvent): void {
  const group = event.currentTarget as HTMLElement
  const buttons = [...group.querySelectorAll('button')]
  const index = buttons.indexOf(event.target as HTMLButtonElement)
  const forward = getComputedStyle(group).direction === 'rtl' ? -1 : 1
  const columns = buttons.filter(({ offsetTop }) => offsetTop === buttons[0]?.offsetTop).length
  const targets: Record<string, number | undefined> = {
    ArrowRight: (index + forward + buttons.length) % buttons.length,
    ArrowLeft: (index - forward + buttons.length) % buttons.length,
    ArrowDown: index + columns,
    ArrowUp: index - columns,
    Home: 0,
    End: buttons.length - 1,
  }
  const target = targets[event.key]
  if (target === undefined) return
  event.preventDefault()
  event.stopPropagation()
  buttons[target]?.focus()
}
