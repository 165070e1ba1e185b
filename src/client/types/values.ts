/** US dollars as decimal text with two to six places, such as `"3.50"`. */
export type Money = string;
/** Money that you send. A number is read through its decimal text. */
export type MoneyInput = string | number;
/** ISO 8601, in UTC. */
export type Time = string;

export interface Page<T> {
  data: T[];
  next_cursor: string | null;
}

export interface PageQuery {
  /** The size of each page: 50 by default, at most 200. */
  limit?: number;
  cursor?: string;
}

/** Each is a date or a time. */
export interface RangeQuery {
  from?: string;
  to?: string;
}

export interface LocaleQuery {
  /** Such as `ru` or `zh-CN`. Texts that the shop has not translated come as they are. */
  locale?: string;
}
