import { MIN_PASSWORD_LENGTH } from 'navchart/machines';
import { useEffect, useId, useRef, type ComponentProps, type ReactNode } from 'react';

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
  readonly onChange: (value: string) => void;
}

export function Field({ label, hint, problem, onChange, ...input }: FieldProps): ReactNode {
  const id = useId();
  const element = useRef<HTMLInputElement>(null);
  // Effects run again whenever the screen is shown again, and an old problem must not take the focus then.
  const lastProblem = useRef(problem);
  useEffect(() => {
    if (problem && problem !== lastProblem.current) element.current!.focus();
    lastProblem.current = problem;
  }, [problem]);
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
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
