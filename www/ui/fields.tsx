import type { ComponentChildren } from "preact";

interface FieldProps {
  label: string;
  hint?: ComponentChildren;
  /** One plain `<input>`, `<select>` or `<textarea>`; those need no class. */
  children: ComponentChildren;
}

export function Field({ label, hint, children }: FieldProps) {
  return (
    <div class="field">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: the control is the child */}
      <label>
        <span>{label}</span>
        {children}
      </label>
      {hint && <small class="muted">{hint}</small>}
    </div>
  );
}

interface ChoiceProps<T> {
  label: string;
  value: T;
  options: readonly { value: T; label: string }[];
  onChange: (value: T) => void;
}

export function Select<T extends string | number>({
  label,
  hint,
  value,
  options,
  onChange,
}: ChoiceProps<T> & { hint?: string }) {
  const choose = (index: number) => {
    const option = options[index];
    if (option) onChange(option.value);
  };
  return (
    <Field label={label} hint={hint}>
      <select value={value} onChange={(event) => choose(event.currentTarget.selectedIndex)}>
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </Field>
  );
}

/** A few choices side by side. Only screen readers get `label`. */
export function Segments<T extends string | number>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<T>) {
  return (
    <fieldset class="segments" aria-label={label}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </fieldset>
  );
}

interface CheckboxProps {
  label: string;
  hint?: string;
  checked: boolean;
  disabled?: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, hint, checked, disabled, onChange }: CheckboxProps) {
  return (
    <div class="checkbox">
      <label>
        <input
          type="checkbox"
          checked={checked}
          disabled={disabled}
          onChange={(event) => onChange(event.currentTarget.checked)}
        />
        {label}
      </label>
      {hint && <small class="muted">{hint}</small>}
    </div>
  );
}

/** Without a fraction, it shows that something runs for an unknown time. */
export function ProgressBar({ label, fraction }: { label: string; fraction?: number }) {
  const known = fraction !== undefined && Number.isFinite(fraction);
  return known ? (
    <progress key="known" aria-label={label} value={fraction} />
  ) : (
    <progress aria-label={label} />
  );
}
