import { type GraphPermissions, ReflowError } from "#core";
import { quote } from "#graph/internal";

const HARMLESS_PRAGMAS =
  "application_id|busy_timeout|cache_size|foreign_key_check|foreign_keys|index_list|integrity_check|journal_mode|optimize|synchronous|table_info|user_version|wal_checkpoint";

/**
 * What reaches other files, or runs SQL that is made from strings. libsql has the file functions of SQLite's shell.
 * Strings and comments are searched too, because SQLite takes a quoted word for a name in many places.
 */
const REACHES_OUT = new RegExp(
  [
    "readfile|writefile|fsdir|load_extension|sha3_query|fts3_tokenizer|sqlite_dbpage|writable_schema",
    "\\battach\\b",
    "\\bvacuum\\b(?!\\s*(?:;|$))",
    `\\bpragma\\b(?!\\s+(?:${HARMLESS_PRAGMAS})\\s*(?:[=(;]|$))`,
  ].join("|"),
  "i",
);

export function mayUseAnyFile({ files }: GraphPermissions): boolean {
  return typeof files === "object" ? files.write === true : files === true;
}

/** SQL can compute a file's name, so no list of folders can be checked. It takes the right to every file. */
export function permitSql(permissions: GraphPermissions, text: string): void {
  const word = mayUseAnyFile(permissions) ? undefined : REACHES_OUT.exec(text)?.[0];
  if (word === undefined) return;
  throw new ReflowError(
    "PERMISSION_DENIED",
    `the graph may not use ${quote(word)} in SQL, which can reach any file`,
    {
      hint: [
        "its host can allow that with the permission files: true",
        "if it is only text, bind it as a parameter",
      ],
    },
  );
}
