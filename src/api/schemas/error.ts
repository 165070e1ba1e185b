import { z } from "zod";
import type { FieldProblem } from "../../shop/refusal.js";
import { ERRORS, type ErrorCode } from "../errors.js";
import { type ShapeOf, text } from "./values.js";

const fieldProblem = z.object({
  field: text.meta({ examples: ["quantity"] }),
  message: text,
  reason: text.optional().describe("A stable word for the cause."),
  options: z.array(text).optional().describe("The values that the field takes."),
} satisfies ShapeOf<FieldProblem>);

export const refusalSchema = z.object({
  code: z.enum(Object.keys(ERRORS) as ErrorCode[]).meta({ id: "ErrorCode" }),
  message: text.describe("For a person. It may change; the code does not."),
  details: z.looseObject({ fields: z.array(fieldProblem).optional() }).optional(),
});

export const errorSchema = z
  .object({ error: refusalSchema.extend({ request_id: text }) })
  .meta({ id: "Error" });
