import type { ComponentChildren, VNode } from "preact";
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import { linkWith } from "../http/visit.js";
import type { Failure } from "../route.js";
import { Fold } from "../ui/blocks.js";
import { useVisit } from "../ui/context.js";
import { markOf } from "./submission.js";
import { newFormToken } from "./token.js";

interface FormState {
  /** Makes the ids of its fields unique on the page. */
  prefix: string;
  /** Set when this is the form that was refused. */
  failure?: Failure;
  tracksChanges?: boolean;
}

const FormContext = createContext<FormState>({ prefix: "filter" });
export const useForm = (): FormState => useContext(FormContext);

interface FormProps {
  /** A key of the route's `forms`. */
  name: string;
  submit: string;
  subject?: string;
  tone?: "primary" | "plain" | "danger";
  /** A question to ask before sending. */
  confirm?: string;
  /** Folds the form away under this label until it is wanted. */
  fold?: string;
  /** The page that owns the form, if not this one. */
  action?: string;
  hasFiles?: boolean;
  /** Lets the action ask `isChanged`. */
  tracksChanges?: boolean;
  children?: ComponentChildren;
}

export function Form(props: FormProps): VNode {
  const {
    name,
    submit,
    subject = "",
    children,
    tone = children ? "primary" : "plain",
    tracksChanges,
  } = props;
  const visit = useVisit();
  const refused = visit.failure?.form;
  const failure = refused?.text("_form") === name && refused.subject === subject ? visit.failure : undefined;
  const form = (
    <form
      method="post"
      // Named, or the page's fragment would go along and keep the focus from a refused field.
      action={props.action ?? linkWith(visit)}
      enctype={props.hasFiles ? "multipart/form-data" : undefined}
      class={children ? "form" : "lone"}
      data-confirm={props.confirm}
    >
      <input type="hidden" name="_form" value={name} />
      <input type="hidden" name="_token" value={newFormToken(visit)} />
      {subject && <input type="hidden" name="_subject" value={subject} />}
      <FormContext.Provider
        value={{ prefix: `${name}-${markOf(subject).slice(0, 6)}`, failure, tracksChanges }}
      >
        {children}
      </FormContext.Provider>
      <div class="submit">
        <button type="submit" class={`button ${tone}`}>
          {submit}
        </button>
      </div>
    </form>
  );
  return props.fold ? (
    <Fold label={props.fold} isOpen={failure !== undefined}>
      {form}
    </Fold>
  ) : (
    form
  );
}

/** A list's filters. They travel in the address, so a filtered list can be bookmarked. */
export function Filters({
  submit = "Filter",
  children,
}: {
  submit?: string;
  children: ComponentChildren;
}): VNode {
  return (
    <form method="get" class="filters">
      {children}
      <button type="submit" class="button">
        {submit}
      </button>
    </form>
  );
}
