import { ServiceRefused } from "../endpoints/endpoint.js";

const MAX_BLOCKS = 2000;
const SUCCESSES_TO_GROW = 5;

/** Hosts give one error code to several refusals, so only the words tell them apart. */
const ABOUT_RANGE =
  /range|too (large|wide|big)|too many (blocks|logs|results)|limit of \d+|more than \d+|response size/i;
const ABOUT_SOMETHING_ELSE = /\brate\b|per (second|minute|day)|archive|pruned|beyond.*head/i;

/** How many blocks one host searches at once: halved when it refuses, doubled again while it copes. */
export class LogSpan {
  blocks = MAX_BLOCKS;
  private successes = 0;

  /** False when a smaller range would not help. */
  shrinkAfter(error: unknown, askedBlocks: number): boolean {
    if (!(error instanceof ServiceRefused) || askedBlocks <= 1) return false;
    if (!ABOUT_RANGE.test(error.complaint) || ABOUT_SOMETHING_ELSE.test(error.complaint)) return false;
    this.blocks = Math.floor(askedBlocks / 2);
    this.successes = 0;
    return true;
  }

  /** Only a search that filled the span says anything about a larger one. */
  growAfter(askedBlocks: number): void {
    if (askedBlocks < this.blocks) return;
    this.successes += 1;
    if (this.successes < SUCCESSES_TO_GROW) return;
    this.blocks = Math.min(this.blocks * 2, MAX_BLOCKS);
    this.successes = 0;
  }
}
