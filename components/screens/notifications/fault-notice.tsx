import type { ReactElement } from "react";
import { Notice } from "@/components/shared/ui/notice";
import { formatAge } from "@/lib/common/format";
import type { Fault } from "@/lib/platform/queue/fault";

export function FaultNotice(props: { name: string; fault: Fault; now: number }): ReactElement {
  const { failures, since, error } = props.fault;
  return (
    <Notice tone="error" title={`${props.name} cannot be reached`} className="wrap-anywhere">
      {failures} attempts in a row have failed, the first {formatAge(since, props.now)}. The last
      gave: {error}
    </Notice>
  );
}
