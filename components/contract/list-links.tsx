import type { ReactNode } from "react";
import { type Located, listPath } from "@/components/paths";
import { ButtonLink } from "@/components/ui/button";
import type { BlockRef } from "@/lib/chain/view";
import type { SystemName } from "@/lib/model/system-name";
import { FormLink } from "./form-link";

export function ListLinks({
  reading,
  system,
  list,
}: {
  reading: Located & { block: BlockRef };
  system: SystemName;
  list: string;
}): ReactNode {
  return (
    <>
      <FormLink contract={reading} system={system} action={`import-${list}`}>
        Import CSV
      </FormLink>
      <ButtonLink small href={`${listPath(reading, list)}?system=${system}&block=${reading.block.number}`}>
        Export CSV
      </ButtonLink>
    </>
  );
}
