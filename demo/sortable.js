/** The back end answers for board.json with the stored order and where to save it. Any other host serves the empty file. */
async function loadBoard() {
  const response = await fetch('board.json')
  if (!response.ok) throw new Error(`The board did not load: the server answered ${response.status}.`)
  const { action, cards } = await response.json()
  const lists = new Map([...document.querySelectorAll('.board cm-sortable')].map((list) => [list.name, list]))
  for (const { id, list } of cards) {
    const card = document.querySelector(`.board [data-id="${CSS.escape(id)}"]`)
    if (card) lists.get(list)?.querySelector('ul').append(card)
  }
  if (action) for (const list of lists.values()) list.setAttribute('action', action)
}

if (location.protocol !== 'file:') loadBoard()
