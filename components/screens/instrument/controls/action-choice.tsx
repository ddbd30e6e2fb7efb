import type { ReactElement } from "react";
import { Checkbox } from "@/components/shared/ui/field";

interface ActionChoiceProps<Action extends string> {
  legend: string;
  actions: Record<Action, { label: string }>;
  offered: readonly Action[];
  chosen: Action;
  onChoose: (action: Action) => void;
}

/** What to do with a reading or a survey, as radio buttons. */
export function ActionChoice<Action extends string>(
  props: ActionChoiceProps<Action>,
): ReactElement {
  const { legend, actions, offered, chosen, onChoose } = props;
  return (
    <fieldset>
      <legend className="mb-1 text-muted">{legend}</legend>
      {offered.map((action) => (
        <Checkbox
          key={action}
          type="radio"
          name="action"
          label={actions[action].label}
          checked={action === chosen}
          onChange={() => onChoose(action)}
        />
      ))}
    </fieldset>
  );
}
