"use client";

import { type ReactElement, useState } from "react";
import { api } from "@/components/shared/api/client";
import { useRequest } from "@/components/shared/api/use-request";
import { edgeOfDay } from "@/components/shared/forms/clock";
import { ConfirmDelete } from "@/components/shared/forms/confirm-delete";
import { FormDialog } from "@/components/shared/forms/form-dialog";
import { Button } from "@/components/shared/ui/button";
import { Input, Select } from "@/components/shared/ui/field";
import { Notice } from "@/components/shared/ui/notice";
import { formatCount } from "@/lib/common/format";
import { isoOf } from "@/lib/common/iso";
import { DAY } from "@/lib/common/time";
import type { ServiceId } from "@/lib/monitoring/feeds/feed";
import type { ServiceDescription } from "@/lib/monitoring/feeds/services/service";
import type { ListedFeed } from "@/lib/services/feeds/feeds";

interface FeedButtonsProps {
  site: string;
  zone: string;
  instrument: string;
  feed: ListedFeed | undefined;
  services: (ServiceDescription & { id: ServiceId })[];
}

export function FeedButtons(props: FeedButtonsProps): ReactElement {
  const { site, zone, instrument, feed, services } = props;
  const [editing, setEditing] = useState(false);
  const { pending, error, send } = useRequest();

  function save(
    { service, station, sensor, everyMinutes }: ListedFeed | Record<string, string>,
    from?: string,
  ): Promise<void> {
    const body = {
      service: service as ServiceId,
      station,
      sensor: sensor || undefined,
      everyMinutes: Number(everyMinutes),
      from,
    };
    return api.put("/sites/{site}/feeds/{instrument}", { site, instrument, body });
  }
  return (
    <>
      {error && <Notice tone="error">{error.message}</Notice>}
      <Button size="sm" variant={feed ? "secondary" : "primary"} onClick={() => setEditing(true)}>
        {feed ? "Edit" : "Follow a station"}
      </Button>
      {feed && (
        <>
          <Button size="sm" disabled={pending} onClick={() => send(() => save(feed))}>
            Fetch now
          </Button>
          <ConfirmDelete
            route="/sites/{site}/feeds/{instrument}"
            path={{ site, instrument }}
            verb="Stop"
            subject={`the feed for ${instrument}`}
          >
            The readings that it brought stay.
          </ConfirmDelete>
        </>
      )}
      {editing && (
        <FormDialog
          title={`Feed for ${instrument}`}
          submit="Save and fetch"
          onClose={() => setEditing(false)}
          onSubmit={(fields) => save(fields, isoOf(edgeOfDay(fields.from ?? "", zone, "start")))}
        >
          <FeedFields feed={feed} services={services} />
        </FormDialog>
      )}
    </>
  );
}

function FeedFields({ feed, services }: Pick<FeedButtonsProps, "feed" | "services">): ReactElement {
  const [service, setService] = useState<string>(feed?.service ?? services[0].id);
  const { station, sensor, reach } = services.find(({ id }) => id === service) ?? services[0];
  return (
    <>
      <Select
        label="Service"
        name="service"
        value={service}
        onChange={(event) => setService(event.target.value)}
      >
        {services.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
      <Input
        label={station.name}
        name="station"
        hint={`Such as ${station.example}.`}
        defaultValue={feed?.station}
        required
      />
      {sensor && (
        <Input
          label={sensor.name}
          name="sensor"
          hint={sensor.hint}
          defaultValue={feed?.sensor ?? ""}
        />
      )}
      <Input
        label="Minutes between fetches"
        name="everyMinutes"
        type="number"
        min={5}
        max={1440}
        defaultValue={feed?.everyMinutes ?? 15}
        required
      />
      <Input
        label="Fetch from"
        name="from"
        type="date"
        hint={`Optional. The service reaches back ${formatCount(reach / DAY, "day")}.`}
      />
    </>
  );
}
