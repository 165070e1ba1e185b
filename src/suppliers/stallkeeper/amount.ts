import { z } from "zod";
import { asAmount } from "../reply-values.js";

/** Money as the API writes it. */
export const amount = z
  .string()
  .transform(asAmount)
  .refine((value) => value !== undefined);
