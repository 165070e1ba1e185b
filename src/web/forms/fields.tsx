import type { VNode } from "preact";
import { useVisit } from "../ui/context.js";
import { inWords } from "../ui/format.js";
import { useForm } from "./form.js";
import { markOf } from "./submission.js";

interface FieldProps {
  name: string;
  label: string;
  value?: string | number | null;
  hint?: string;
  /** Takes a whole row of the form. */
  wide?: boolean;
  required?: boolean;
}

interface Control {
  id: string;
  name: string;
  required?: boolean;
  autofocus?: boolean;
  "aria-invalid"?: boolean;
  "aria-describedby"?: string;
}

/** The label, hint and error around a control. After a refusal, the control gets back what was typed. */
function Frame(
  props: FieldProps & { kind?: string; children: (control: Control, value: string) => VNode },
): VNode {
  const { name, label, hint, wide, required, kind = "" } = props;
  const { prefix, failure, tracksChanges } = useForm();
  const stored = String(props.value ?? "");
  const error = failure?.byField.get(name);
  const id = `${prefix}-${name}`;
  const control: Control = {
    id,
    name,
    required,
    autofocus: failure?.general.length === 0 && failure.byField.keys().next().value === name,
    "aria-invalid": error ? true : undefined,
    "aria-describedby": error || hint ? `${id}-note` : undefined,
  };
  return (
    <div class={`field ${kind} ${wide ? "wide" : ""}`}>
      <label for={id}>{label}</label>
      {props.children(control, failure ? (failure.form.values.get(name) ?? "") : stored)}
      {(error || hint) && (
        <p id={`${id}-note`} class={error ? "error" : "hint"}>
          {error ?? hint}
        </p>
      )}
      {tracksChanges && (
        <input
          type="hidden"
          name={`_was.${name}`}
          value={failure?.form.text(`_was.${name}`) ?? markOf(stored)}
        />
      )}
    </div>
  );
}

export function Field(
  props: FieldProps & {
    type?: "date" | "search";
    keys?: "decimal" | "numeric" | "email" | "tel" | "url";
    placeholder?: string;
  },
): VNode {
  return (
    <Frame {...props} kind={props.type}>
      {(control, value) => (
        <input
          {...control}
          type={(props.type ?? "text") as "text"}
          inputmode={props.keys}
          placeholder={props.placeholder}
          autocomplete="off"
          value={value}
        />
      )}
    </Frame>
  );
}

export function TextArea(props: FieldProps & { rows?: number }): VNode {
  return (
    <Frame wide {...props}>
      {(control, value) => (
        <textarea {...control} rows={props.rows ?? 3}>
          {value}
        </textarea>
      )}
    </Frame>
  );
}

export function Checkbox(props: Omit<FieldProps, "value"> & { isOn?: boolean }): VNode {
  return (
    <Frame {...props} kind="check" value={props.isOn ? "true" : ""}>
      {(control, value) => <input {...control} type="checkbox" value="true" checked={value !== ""} />}
    </Frame>
  );
}

export function FileField(props: Omit<FieldProps, "value"> & { accept?: string }): VNode {
  return (
    <Frame wide {...props}>
      {(control) => <input {...control} type="file" accept={props.accept} />}
    </Frame>
  );
}

export type Option = [value: string, label: string];

export const optionsOf = (values: readonly string[]): Option[] =>
  values.map((value) => [value, inWords(value)]);

/** `blank` labels a first option that stands for no choice. */
export function Select(props: FieldProps & { options: Option[]; blank?: string }): VNode {
  const options: Option[] = props.blank ? [["", props.blank], ...props.options] : props.options;
  return (
    <Frame {...props}>
      {(control, chosen) => (
        <select {...control}>
          {options.map(([value, label]) => (
            <option key={value} value={value} selected={value === chosen}>
              {label}
            </option>
          ))}
        </select>
      )}
    </Frame>
  );
}

/** The filters that `rangeOf` reads. */
export function RangeFields(): VNode {
  const { query } = useVisit();
  return (
    <>
      <Field name="from" label="From" type="date" value={query.get("from")} />
      <Field name="to" label="To" type="date" value={query.get("to")} />
    </>
  );
}

/** The fields that `Submission.period` reads. */
export function PeriodFields(): VNode {
  return (
    <>
      <Field name="starts_at" label="First day" type="date" hint="Empty starts now." />
      <Field name="ends_at" label="Last day" type="date" hint="Empty never ends." />
    </>
  );
}
