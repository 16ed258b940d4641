import { MIN_PASSWORD_LENGTH } from 'navchart/machines';
import { useIsOnTop } from 'navchart/react';
import { useEffect, useId, useLayoutEffect, useRef, type ComponentProps, type ReactNode, type Ref } from 'react';

interface FormProps {
  readonly onSubmit: () => void;
  readonly children: ReactNode;
}

/** The flows do the validating, so the browser's own is off. */
export function Form({ onSubmit, children }: FormProps): ReactNode {
  return (
    <form
      className="page"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}

interface FieldProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  readonly label: string;
  readonly hint?: string;
  readonly problem?: string | false;
  /** For a field that is out of sight although its screen is in front. */
  readonly isPutAway?: boolean | undefined;
  readonly onChange: (value: string) => void;
}

/**
 * Covered screens stay in the page, each with its own "Email" or "Folder name". Only the field in front is tied to
 * its label, so that whatever looks a field up by label finds that one. A hidden screen runs its effects' clean-ups
 * but hears of no change, which is why this is not a prop.
 */
function useLabelFor(id: string, isPutAway: boolean | undefined): Ref<HTMLLabelElement> {
  const label = useRef<HTMLLabelElement>(null);
  const isInFront = useIsOnTop() && !isPutAway;
  useLayoutEffect(() => {
    if (!isInFront) return undefined;
    const element = label.current!;
    element.htmlFor = id;
    return () => element.removeAttribute('for');
  }, [id, isInFront]);
  return label;
}

export function Field({ label, hint, problem, isPutAway, onChange, ...input }: FieldProps): ReactNode {
  const id = useId();
  const labelRef = useLabelFor(id, isPutAway);
  const element = useRef<HTMLInputElement>(null);
  // Effects run again whenever the screen is shown again, and an old problem must not take the focus then.
  const lastProblem = useRef(problem);
  useEffect(() => {
    if (problem && problem !== lastProblem.current) element.current!.focus();
    lastProblem.current = problem;
  }, [problem]);
  return (
    <div className="field">
      <label ref={labelRef}>{label}</label>
      <input
        {...input}
        id={id}
        ref={element}
        aria-invalid={!!problem}
        aria-describedby={problem || hint ? `${id}-note` : undefined}
        onChange={(event) => onChange(event.target.value)}
      />
      {problem && (
        <p id={`${id}-note`} role="alert">
          {problem}
        </p>
      )}
      {!problem && hint && <p id={`${id}-note`}>{hint}</p>}
    </div>
  );
}

/** Not `type="email"`, which rewrites spaces and accented domains while they are being typed. */
export function EmailField(props: Omit<FieldProps, 'label'>): ReactNode {
  return (
    <Field label="Email" inputMode="email" autoComplete="email" autoCapitalize="none" spellCheck={false} {...props} />
  );
}

export function NewPasswordField({ isShort, ...props }: FieldProps & { readonly isShort: boolean }): ReactNode {
  return (
    <Field
      type="password"
      autoComplete="new-password"
      hint={`${MIN_PASSWORD_LENGTH} characters or more`}
      problem={isShort && `Use at least ${MIN_PASSWORD_LENGTH} characters.`}
      {...props}
    />
  );
}

/** While busy it is not `disabled`, which would drop the focus. The flows ignore a second press. */
export function Submit({ isBusy, children }: { readonly isBusy?: boolean; readonly children: ReactNode }): ReactNode {
  return (
    <button className="button primary" aria-disabled={isBusy}>
      {isBusy && <span className="spinner" />}
      {children}
    </button>
  );
}
