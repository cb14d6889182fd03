// The code of every API pack. The pack's module is this, bundled, behind the constant that holds its table.
import { serve } from "../../typescript/serve.js";
import { templatesOf } from "./templates.js";

declare const TABLE_JSON: string;

export const {
  reflow_pack_abi_version,
  reflow_pack_register,
  reflow_pack_create,
  reflow_pack_process,
  reflow_pack_flush,
  reflow_pack_snapshot,
  reflow_pack_restore,
  reflow_pack_drop,
  reflow_pack_resume,
  reflow_pack_cancel,
  reflow_pack_close_stream,
} = serve({ templates: templatesOf(JSON.parse(TABLE_JSON)) });
