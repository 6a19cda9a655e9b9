/** Where the rider is in the menu. */

import { pathOf, type Row } from "./tree.ts";

interface Place {
  title: string;
  index: number;
  /** Of a list of entries. A question has none, and its two answers as its rows. */
  path?: string;
  rows: Row[];
}

export interface Outside {
  carryOut(row: Row): void;
  close(): void;
}

export class Navigator {
  private readonly places: Place[];
  private isStale = true;
  private readonly back: Row = { label: "Back", act: () => this.goUp() };

  /** With a `question`, the menu is nothing but that. */
  constructor(private readonly outside: Outside, question?: Row) {
    this.places = [question ? this.asking(question) : this.listing("Menu", "")];
  }

  get place(): Place {
    return this.places[this.places.length - 1];
  }

  get current(): Row {
    const { rows, index } = this.place;
    return rows[index];
  }

  /** The path of the list that shows, once each time that its rows must be read again. */
  takeStalePath(): string | undefined {
    const path = this.isStale ? this.place.path : undefined;
    this.isStale = false;
    return path;
  }

  /** Takes over the rows of the list that shows. */
  fill(rows: Row[]): void {
    const { place } = this;
    if (place.path === undefined) return;
    place.index = Math.min(place.index, rows.length);
    place.rows = rows;
    rows.push(this.back);
  }

  scroll(steps: number): void {
    const { place } = this;
    place.index = (place.index + steps + place.rows.length) % place.rows.length;
  }

  select(): void {
    const row = this.current;
    if (row.opens) this.enter(this.listing(row.label, pathOf(row)));
    else if (row.confirm) this.enter(this.asking(row));
    else this.carryOut(row);
  }

  goUp(): void {
    if (this.places.length === 1) return this.outside.close();
    this.places.pop();
    this.isStale = true;
  }

  private carryOut(row: Row): void {
    if (row.closes) this.outside.close();
    this.outside.carryOut(row);
    this.isStale = true;
  }

  private enter(place: Place): void {
    this.places.push(place);
    this.isStale = true;
  }

  private listing(title: string, path: string): Place {
    return { title, index: 0, path, rows: [this.back] };
  }

  /** Cancel comes first, so that a double tap does no harm. */
  private asking(row: Row): Place {
    const agree = (): void => {
      this.goUp();
      this.carryOut(row);
    };
    const rows = [
      { label: "Cancel", detail: row.confirm, act: () => this.goUp() },
      { label: "Confirm", detail: row.confirm, act: agree },
    ];
    return { title: `${row.label}?`, index: 0, rows };
  }
}
