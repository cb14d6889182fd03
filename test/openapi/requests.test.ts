import fc from "fast-check";
import { Stream } from "reflow-ts";
import { describe, expect, it } from "vitest";
import { call as callWith, formIn, packOf, recording, service } from "../support/openapi.js";
import { loadAlone } from "../support/packs.js";

const COLOURS = ["blue", ["blue", "black"], { R: 100, G: 200 }];
const bodyOf = (type, schema, encoding) => ({ content: { [type]: { schema, encoding } } });

describe("parameters", () => {
  it("are spelt in each style", async () => {
    const styles = [
      ["path", "simple", false, "/blue", "/blue,black", "/R,100,G,200"],
      ["path", "simple", true, "/blue", "/blue,black", "/R=100,G=200"],
      ["path", "label", false, "/.blue", "/.blue,black", "/.R,100,G,200"],
      ["path", "label", true, "/.blue", "/.blue.black", "/.R=100.G=200"],
      ["path", "matrix", false, "/;c=blue", "/;c=blue,black", "/;c=R,100,G,200"],
      ["path", "matrix", true, "/;c=blue", "/;c=blue;c=black", "/;R=100;G=200"],
      ["query", undefined, undefined, "?c=blue", "?c=blue&c=black", "?R=100&G=200"],
      ["query", "form", false, "?c=blue", "?c=blue,black", "?c=R,100,G,200"],
      ["query", "spaceDelimited", undefined, "?c=blue", "?c=blue%20black", "?c=R%20100%20G%20200"],
      ["query", "pipeDelimited", undefined, "?c=blue", "?c=blue%7Cblack", "?c=R%7C100%7CG%7C200"],
      ["query", "deepObject", true, "?c=blue", "?c%5B0%5D=blue&c%5B1%5D=black", "?c%5BR%5D=100&c%5BG%5D=200"],
      ["header", undefined, undefined, "blue", "blue,black", "R,100,G,200"],
      ["header", "simple", true, "blue", "blue,black", "R=100,G=200"],
      ["cookie", "form", false, "c=blue", "c=blue,black", "c=R,100,G,200"],
    ];
    const paths = styles.map(([place, style, explode], n) => [
      place === "path" ? `/${n}/{c}` : `/${n}`,
      { get: { operationId: `n${n}`, parameters: [{ name: "c", in: place, style, explode }] } },
    ]);
    const { call, requests } = await service({ paths: Object.fromEntries(paths) });
    for (const [n, [place, style, , ...spellings]] of styles.entries()) {
      await call(
        `n${n}`,
        COLOURS.map((c) => ({ c })),
      );
      const sent = requests
        .splice(0)
        .map(({ url, headers }) => headers.c ?? headers.cookie ?? url.replace(`/${n}`, ""));
      expect(sent, `${place} ${style}`).toEqual(spellings);
    }
  });

  it("arrive as the text that they are", async () => {
    const parameters = [
      { name: "q", in: "query" },
      { name: "r", in: "query", allowReserved: true },
      { name: "j", in: "query", content: { "application/json": {} } },
    ];
    const requestBody = bodyOf("application/x-www-form-urlencoded", { properties: { f: {} } });
    const { call, requests } = await service({
      paths: { "/a/{p}/z": { post: { operationId: "a", parameters, requestBody } } },
    });
    const nasty = fc.string({
      unit: fc.oneof(
        fc.constantFrom(..."/?#&=+%;. \r\n[]{}$\\"),
        fc.string({ unit: "binary", maxLength: 1 }),
      ),
    });
    const texts = fc.sample(nasty.filter((text) => !/^\.{0,2}$/.test(text)));
    await call(
      "a",
      texts.map((text) => ({ p: text, q: text, r: text, j: [text], f: text })),
    );
    const arrived = requests.map(({ url, text }) => {
      const { pathname, searchParams } = new URL(url, "http://x");
      return [pathname.split("/").map(decodeURIComponent), [...searchParams], [...new URLSearchParams(text)]];
    });
    expect(arrived).toEqual(
      texts.map((text) => [
        ["", "a", text, "z"],
        [
          ["q", text],
          ["r", text],
          ["j", JSON.stringify([text])],
        ],
        [["f", text]],
      ]),
    );
  });

  it("that are missing, unknown or would change the request's meaning fail their tick alone", async () => {
    const parameters = [
      { name: "path", in: "path", "x-multi-segment": true },
      { name: "id", in: "query" },
      { name: "X-Note", in: "header" },
    ];
    const { call, requests } = await service({
      paths: { "/{id}/{path}": { delete: { operationId: "a", parameters } } },
    });
    const bad = [
      { id: ".." },
      { id: "" },
      { path: "a/../../b" },
      { "X-Note": "a\r\nb: c" },
      { id: null },
      { idd: 1 },
    ];
    const good = { id: 9007199254740993n, "query.id": 2, path: "a b/c" };
    const { errors } = await call("a", [...bad, good], { params: { id: 1, path: "p" } });
    expect(errors).toEqual(
      [
        /"id" cannot be empty/,
        /"id" cannot be empty/,
        /"path" cannot be/,
        /header "X-Note"/,
        /needs the field "id"/,
        /no parameter "idd".*did you mean "id"/s,
      ].map((text) => expect.stringMatching(text)),
    );
    await call("a", [{ id: 1, path: "p", other: 2 }], { otherFields: "ignore" });
    expect(requests.map(({ url }) => url)).toEqual(["/9007199254740993/a%20b/c?id=2", "/1/p?id=1"]);
  });
});

describe("bodies", () => {
  const post = (operationId, requestBody) => ({ post: { operationId, requestBody } });

  it("are JSON of the fields that are no parameters, or whole", async () => {
    const issue = {
      allOf: [
        { required: ["title", "id"], properties: { title: {}, id: { readOnly: true } } },
        { properties: { body: {} } },
      ],
    };
    const { call, requests } = await service({
      paths: {
        "/{repo}": post("issue", bodyOf("application/json", issue)),
        "/list": post("list", { ...bodyOf("application/vnd.x+json", { type: "array" }), required: true }),
      },
    });
    const packets = [
      { title: "t", body: "b", more: Uint8Array.of(1) },
      { $body: { repo: "own" } },
      { body: "b" },
    ];
    const { errors } = await call("issue", packets, { params: { repo: "r" } });
    errors.push(...(await call("list", [[1], { body: [2n ** 62n] }, {}])).errors);
    expect(requests.map(({ text, headers }) => `${headers["content-type"]} ${text}`)).toEqual([
      'application/json {"title":"t","body":"b","more":"AQ=="}',
      'application/json {"repo":"own"}',
      "application/vnd.x+json [1]",
      "application/vnd.x+json [4611686018427387904]",
    ]);
    expect(errors).toEqual([
      expect.stringContaining('field "title"'),
      expect.stringContaining('field "body"'),
    ]);
  });

  it("are forms, with nested fields as the document says or else as JSON", async () => {
    const form = bodyOf(
      "application/x-www-form-urlencoded",
      {},
      { meta: { style: "deepObject" }, ids: { explode: false } },
    );
    const { call, requests } = await service({ paths: { "/": post("a", form) } });
    await call("a", [
      { meta: { a: [{ b: 1 }], c: null }, ids: [1, 2], tags: ["x", "y"], blocks: [{ a: 1 }], none: null },
    ]);
    expect(decodeURIComponent(requests[0].text)).toBe(
      'meta[a][0][b]=1&meta[c]=&ids=1,2&tags=x&tags=y&blocks=[{"a":1}]&none=',
    );
  });

  it("are multipart, with files", async () => {
    const properties = {
      picture: { type: "string", format: "binary" },
      notes: { type: "array", items: { format: "binary" } },
    };
    const { call, requests } = await service({
      paths: {
        "/": post(
          "a",
          bodyOf("multipart/form-data", { properties }, { picture: { contentType: "image/png" } }),
        ),
      },
    });
    const bytes = Uint8Array.from({ length: 256 }, (_, n) => n);
    const note = { data: "größe\n", filename: 'a"\r\n.txt', contentType: "text/plain" };
    await call("a", [{ picture: bytes, notes: [note, "plain"], about: { a: 1 }, n: 5 }]);
    const form = await formIn(requests[0]);
    const read = async (file) => [file.name, file.type, Buffer.from(await file.arrayBuffer())];
    expect(await Promise.all([form.get("picture"), ...form.getAll("notes")].map(read))).toEqual([
      ["picture", "image/png", Buffer.from(bytes)],
      [note.filename, "text/plain", Buffer.from(note.data)],
      ["notes", "application/octet-stream", Buffer.from("plain")],
    ]);
    expect([form.get("about"), form.get("n")]).toEqual(['{"a":1}', "5"]);
  });

  it("are text, bytes or a stream as they are, and an answer can be a stream too", async () => {
    const answer = ({ bytes }) => ({ body: bytes, headers: { "content-type": "application/octet-stream" } });
    const { call, requests } = await service(
      { paths: { "/": post("a", bodyOf("text/csv", { type: "string" })) } },
      answer,
    );
    const { out, errors } = await call("a", [
      "a,b",
      { body: Buffer.from("c,d") },
      Stream.from(["e,", "f"]),
      { body: { a: 1 } },
    ]);
    expect(out.map((bytes) => Buffer.from(bytes).toString())).toEqual(["a,b", "c,d", "e,f"]);
    expect([requests[0].headers["content-type"], errors]).toEqual([
      "text/csv",
      [expect.stringContaining("cannot be sent as text/csv")],
    ]);
    const [stream] = (await call("a", ["g,h"], { as: "stream" })).out;
    expect(await new Response(stream.toWeb()).text()).toBe("g,h");
  });
});

describe("what a packet means", () => {
  const required = (name, more) => ({ name, in: "query", required: true, ...more });
  const sent = (requests) => requests.map(({ url, text }) => `${url} ${text}`);

  it("is never dropped from a write, nor filled up with a credential", async () => {
    const post = (operationId, schema, parameters) => ({
      post: { operationId, parameters, requestBody: bodyOf("application/json", schema) },
    });
    const { call, requests } = await service({
      paths: {
        "/v/{name}": post("rename", { properties: { name: {}, value: {} } }),
        "/free": post("free", {}, [required("version", { schema: { enum: [3] } })]),
        "/revoke": post("revoke", { required: ["access_token"], properties: { access_token: {} } }),
      },
    });
    const renames = [
      { "path.name": "old", name: "new" },
      { name: "old", "body.name": "new" },
      { name: "old", value: 1 },
      "text",
    ];
    const { errors } = await call("rename", renames, { params: { name: "usual" } });
    await call("free", ["text", { a: 1 }], { otherFields: "ignore" });
    errors.push(...(await call("revoke", [{ other: 1 }], { token: "mine" })).errors);
    expect(sent(requests)).toEqual([
      '/v/old {"name":"new"}',
      '/v/old {"name":"new"}',
      '/v/old {"value":1}',
      '/free?version=3 "text"',
      '/free?version=3 {"a":1}',
    ]);
    expect(errors).toEqual([
      expect.stringContaining("give an object"),
      expect.stringContaining('"access_token"'),
    ]);
  });

  it("keeps the slashes of Google's resource names, and of those that the config lists", async () => {
    const { url, requests } = await recording();
    const paths = {
      "/v1/{topic}:publish": { get: { operationId: "a" } },
      "/v1/files/{id}": { get: { operationId: "b" } },
    };
    const { file } = await packOf(
      { openapi: "3.0.0", servers: [{ url: "https://pubsub.googleapis.com/" }], paths },
      {},
      { baseUrl: url },
    );
    const { registry } = await loadAlone(file);
    await callWith(registry, "api_demo_a", [{ topic: "projects/p" }]);
    await callWith(registry, "api_demo_b", [{ id: "a/b" }]);
    await callWith(registry, "api_demo_b", [{ id: "/a/b" }], { keepSlashes: ["id"] });
    expect(requests.map((request) => request.url)).toEqual([
      "/v1/projects/p:publish",
      "/v1/files/a%2Fb",
      "/v1/files/a/b",
    ]);
  });

  it("is a form's one file if it is bytes or a stream, and multipart where JSON cannot hold a file", async () => {
    const upload = bodyOf(
      "multipart/form-data",
      { properties: { file: { format: "binary" }, about: {} } },
      { about: { contentType: "text/xml" } },
    );
    const both = { content: { ...upload.content, "application/json": { schema: {} } } };
    const { call, requests } = await service({
      paths: {
        "/a": { post: { operationId: "a", requestBody: upload } },
        "/b": { post: { operationId: "b", requestBody: both } },
      },
    });
    await call("a", [Buffer.from("one"), Stream.from(["t", "wo"])], { params: { about: "<a/>" } });
    await call("b", [{ file: Buffer.from("three"), about: "<a/>" }]);
    const forms = await Promise.all(requests.map(formIn));
    expect(await Promise.all(forms.map((form) => form.get("file").text()))).toEqual(["one", "two", "three"]);
    expect(requests[2].text).toMatch(/"about"\r\nContent-Type: text\/xml.*"file"/s);
  });
});

it("calls a Swagger 2 document's operations", async () => {
  const list = (name, collectionFormat, place = "query") => ({
    name,
    in: place,
    type: "array",
    collectionFormat,
  });
  const { call, requests } = await service({
    swagger: "2.0",
    basePath: "/v2/",
    produces: ["application/xml", "application/json"],
    parameters: { plain: list("a") },
    paths: {
      "/find": {
        parameters: [{ $ref: "#/parameters/plain" }],
        get: { parameters: [list("b", "multi"), list("c", "tsv")] },
      },
      "/pet": {
        put: { parameters: [{ name: "pet", in: "body", schema: { type: "object" } }] },
        patch: { parameters: [list("tags", "pipes", "formData")] },
        post: { parameters: [{ name: "photo", in: "formData", type: "file" }] },
      },
    },
  });
  await call("get_find", [{ a: [1, 2], b: [3, 4], c: [5, 6] }]);
  await call("put_pet", [{ name: "Rex" }]);
  await call("patch_pet", [{ tags: ["x", "y"] }]);
  await call("post_pet", [{ photo: "pixels" }]);
  const [find, put, patch, upload] = requests;
  expect([find.url, find.headers.accept, put.text, patch.text]).toEqual([
    "/v2/find?a=1,2&b=3&b=4&c=5%096",
    "application/json",
    '{"name":"Rex"}',
    "tags=x%7Cy",
  ]);
  expect(await (await formIn(upload)).get("photo").text()).toBe("pixels");
});
