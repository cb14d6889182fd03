import { ChevronRight, Info, Package, Search, Server } from "lucide-react";
import { type KeyboardEvent, memo, type ReactElement, useMemo, useState } from "react";
import { edit, place } from "../state/editing.js";
import { chooseFiles, openFiles } from "../state/files.js";
import { setState, useEditor } from "../state/store.js";
import type { TemplateView } from "../view.js";
import { TEMPLATE_TYPE, useFreeSpot } from "./canvas/placing.js";
import { Button, IconButton } from "./controls.js";
import { exactly, templateName } from "./text.js";

/** A pack of an API's operations can have thousands, which are for searching. */
const MOST_IN_GROUP = 100;

/** Those whose names fit come before those whose descriptions do. */
function groupsOf(templates: readonly TemplateView[], query: string): [string, TemplateView[]][] {
  const words = query
    .toLowerCase()
    .split(/[\s_]+/)
    .filter(Boolean);
  const fits = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const named = templates
    .filter(({ id }) => fits(id))
    .sort((a, b) => (words.length > 0 ? a.id.length - b.id.length : 0));
  const described = templates.filter(
    ({ id, description, group }) => !fits(id) && fits(`${id} ${description} ${group}`),
  );
  const groups = new Map<string, TemplateView[]>();
  for (const template of [...named, ...described])
    if (!groups.get(template.group)?.push(template)) groups.set(template.group, [template]);
  return [...groups];
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const stops = [
    ...event.currentTarget.querySelectorAll<HTMLElement>("input, summary, details[open] .template"),
  ];
  if (!step) return;
  event.preventDefault();
  stops[stops.indexOf(document.activeElement as HTMLElement) + step]?.focus();
}

function Item({
  template: { id, description, needsServer },
  onAdd,
}: {
  readonly template: TemplateView;
  onAdd(id: string): void;
}): ReactElement {
  const plain = description.replaceAll("`", "");
  return (
    <li>
      <button
        type="button"
        className="template"
        draggable
        tabIndex={-1}
        title={`${id}\n${plain}`}
        onDragStart={({ dataTransfer }) => dataTransfer.setData(TEMPLATE_TYPE, id)}
        onClick={() => onAdd(id)}
      >
        <span className="unseen">Add</span>
        <span className="name">
          <span>{templateName(id)}</span>
          {needsServer && <Server size={12} aria-label="Needs the server" />}
        </span>
        <span className="description">{/^.*?\.(?= |$)/.exec(plain)?.[0] ?? plain}</span>
      </button>
    </li>
  );
}

export const Palette = memo((): ReactElement => {
  const templates = useEditor((state) => state.templates);
  const packs = useEditor((state) => state.packs);
  const [query, setQuery] = useState("");
  const groups = useMemo(() => groupsOf([...templates.values()], query), [templates, query]);
  const freeSpot = useFreeSpot();
  const add = (id: string): void => place(() => edit("add node", id, freeSpot()));
  const onSearchKey = ({ key, ctrlKey, metaKey, currentTarget }: KeyboardEvent<HTMLElement>): void => {
    const first = groups[0]?.[1][0];
    if (key === "Enter" && !ctrlKey && !metaKey && query !== "" && first) add(first.id);
    if (key !== "Escape") return;
    setQuery("");
    currentTarget.blur();
  };
  return (
    <nav className="palette" aria-label="Templates" onKeyDown={moveFocus}>
      <label className="search">
        <Search size={14} aria-hidden />
        <input
          id="search"
          type="search"
          placeholder="Search"
          aria-label="Search templates"
          value={query}
          autoComplete="off"
          onChange={({ target }) => setQuery(target.value)}
          onKeyDown={onSearchKey}
        />
        <kbd aria-hidden>/</kbd>
      </label>
      <div className="groups">
        {groups.length === 0 && <p className="none">No template fits “{query}”.</p>}
        {groups.map(([group, members], index) => {
          const info = packs.find((pack) => pack.info.name === group)?.info;
          return (
            <div className="group" key={`${group} ${query !== ""}`}>
              <details open={query !== "" || members[0]?.isFromPack || index === 0}>
                <summary>
                  <ChevronRight size={14} className="chevron" aria-hidden />
                  <span>{group}</span>
                  {!info && <span className="count">{exactly(members.length)}</span>}
                </summary>
                <ul>
                  {members.slice(0, MOST_IN_GROUP).map((template) => (
                    <Item key={template.id} template={template} onAdd={add} />
                  ))}
                </ul>
                {members.length > MOST_IN_GROUP && (
                  <p className="none">Search to find the other {exactly(members.length - MOST_IN_GROUP)}.</p>
                )}
              </details>
              {info && (
                <IconButton
                  icon={Info}
                  label={`About ${group}`}
                  onClick={() => setState({ dialog: { kind: "pack", info } })}
                />
              )}
            </div>
          );
        })}
      </div>
      <div className="add-pack">
        <Button
          icon={Package}
          label="Add a pack"
          hint="Or drop a .rflpack on the page"
          onClick={() => chooseFiles(".rflpack", openFiles)}
        />
      </div>
    </nav>
  );
});
