export interface Place<Item> {
  readonly queue: Queue<Item>
  readonly item: Item
  ahead: Place<Item> | undefined
  behind: Place<Item> | undefined
}

/** First in, first out, and an item can leave from anywhere in constant time. */
export class Queue<Item> {
  size = 0
  #first: Place<Item> | undefined
  #last: Place<Item> | undefined

  get first(): Item | undefined {
    return this.#first?.item
  }

  join(item: Item): Place<Item> {
    const place = { queue: this, item, ahead: this.#last, behind: undefined }
    if (this.#last) this.#last.behind = place
    else this.#first = place
    this.#last = place
    this.size++
    return place
  }

  leave({ ahead, behind }: Place<Item>): void {
    if (ahead) ahead.behind = behind
    else this.#first = behind
    if (behind) behind.ahead = ahead
    else this.#last = ahead
    this.size--
  }

  toArray(): Item[] {
    const items: Item[] = []
    for (let place = this.#first; place; place = place.behind) items.push(place.item)
    return items
  }
}
