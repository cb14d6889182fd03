import { Network, Stream } from "@reflow-ts/core";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { failure, inChunks, range, runNode, sleep, utf8 } from "./support.js";

const parse = (source, config = {}) => runNode("tpl_csv_parse", config, { in: [source] });
const format = (rows, config = {}) => runNode("tpl_csv_format", config, { in: rows });
const types = { price: "number" };
const ROWS = [
  { id: "007", name: "Café €", price: 1234.5 },
  { id: "008", name: 'a "b", c', price: -2 },
];
const CLEAN = 'id,name,price\n007,Café €,1234.5\n008,"a ""b"", c",-2\n';
const CP1252 = Buffer.from(CLEAN.replace("€", "\x80"), "latin1");

describe("tpl_csv_parse", () => {
  it.each([
    ["clean", CLEAN],
    ["with a byte-order mark", utf8(`\uFEFF${CLEAN}`)],
    ["in UTF-16", Buffer.from(`\uFEFF${CLEAN}`, "utf16le")],
    ["in UTF-16BE without a mark", Buffer.from(CLEAN, "utf16le").swap16()],
    ["in a named code page", CP1252, { encoding: "windows-1252" }],
    [
      "in the code page of its stream",
      Stream.from(CP1252, { contentType: "text/csv; charset=windows-1252" }),
    ],
    ["marked as UTF-8 against the config", utf8(`\uFEFF${CLEAN}`), { encoding: "windows-1252" }],
    ["with CRLF and Ctrl-Z", `${CLEAN.replaceAll("\n", "\r\n")}\x1a`],
    ["with CR and no last break", CLEAN.trim().replaceAll("\n", "\r")],
    ["with semicolons and decimal commas", 'id;name;price\n007;Café €;1.234,5\n008;"a ""b"", c";-2\n'],
    ["with tabs", 'id\tname\tprice\n007\tCafé €\t1 234,5\n008\t"a ""b"", c"\t−2\n'],
    ["with a sep line", 'sep=:\nid:name:price\n007:Café €:1,234.5\n008:"a ""b"", c":-2\n'],
    ["with a title", `Prices, 2026\n\n${CLEAN}`],
    ["with counted lines above", `id,name,price\n${CLEAN}`, { skipLines: 1 }],
    ["with blank rows", `\n${CLEAN.replaceAll("\n", "\n,,\n \n")}`],
    ["with a delimiter after each line", CLEAN.replaceAll("\n", ",\n")],
    ["with a delimiter after each row", CLEAN.replace(/(\d)\n/g, "$1,\n")],
    ["with spaces", CLEAN.replace("007,Café €", ' 007 , "Café €"').replace(",price", ", PRICE ")],
    ["with a total", `${CLEAN}Total,,1232.5\n`, { totalRows: "skip" }],
    ["without a header", CLEAN.slice(14), { columns: ["id", "name", "price"] }],
  ])("reads a file %s", async (_, source, config = {}) => {
    expect(await parse(source, { types, ...config })).toMatchObject({ out: ROWS, errors: [] });
  });

  it.each([
    ["Report\nname;age\nAda;36\n"],
    ["Report\n\nname,age\nAda,36\n"],
    ["Report,,\nname,age,\nAda,36,\n"],
  ])("skips the plain title of %j, and says so", async (text) => {
    const { out, logs } = await parse(text);
    expect(out).toEqual([{ name: "Ada", age: "36" }]);
    expect(logs).toEqual([expect.stringContaining('title "Report"')]);
  });

  it.each([
    ["a,b\n1,2\n3\n", {}, 'line 3: the row has 1 of 2 values: "3"', "padRows"],
    ['a,b\n"1\n\n",2\n3,4,5\n', {}, "line 5: the row has 3 of 2 values", "quotes"],
    ["a,b\n1,2\nSmith, J,\n", {}, "line 3: the row has 3 of 2 values", "quotes"],
    ['a,b\n1,"2\n3,4\n', {}, 'line 2: the quotes of the value "\\"2"', "doubled"],
    ['a,b\n1,"2"x\n3,"4"\n', {}, "line 2: the quotes", "doubled"],
    ["a,b\n1,2\na,b\n", {}, "line 3: the row repeats the header", "badRows"],
    ["a,b\nx,2\nTotal,2\n", {}, 'line 3: the row "Total"', "totalRows"],
    ["a,b;c\n1,2;3\n", {}, 'could be "," or ";"', '"delimiter"'],
    ["name\nSmith, J\nDoe, A\n", {}, 'line 1: "name" could be a title', '"skipLines": 1'],
    ["amount\n1,5\n2,5\n", {}, 'line 1: "amount" could be a title', '"delimiter"'],
    ["a;price\nx;1.234\n", { types }, 'line 2: column "price": "1.234" could be 1.234 or 1234', '"decimal"'],
    ['a,price\nx,"1,234"\n', { types }, '"1,234" could be 1234 or 1.234', '"decimal"'],
    ["a;price\nx;1,5\ny;2.5\n", { types }, '"2.5" does not have the decimal mark ","', '"decimal"'],
    ["price\n$5\n", { types }, '"$5" is not a number', "symbols"],
    ["price\n99999999999999999999\n", { types }, "64 bits", '"string"'],
    ["n\n1.23457E+15\n", { types: { n: "integer" } }, "not an exact integer", "digits"],
    ["d\n01/02/2024\n", { types: { d: "date" } }, "2024-02-01 or 2024-01-02", "dateOrder"],
    ["d\n2023-02-29\n", { types: { d: "date" } }, "is not a date", "2024-01-31"],
    ["a,prize\n1,2\n", { types }, 'line 1: the header has no column "price"', '"prize"'],
    ["", { types }, "the file is empty", "program"],
  ])("names the cause and the fix for %j", async (text, config, cause, fix) => {
    const { errors } = await parse(text, config);
    expect(errors).toEqual([failure("CSV_INVALID", cause)]);
    expect(errors[0].hints.join()).toContain(fix);
  });

  it("does not guess a code page, or read a workbook as text", async () => {
    expect((await parse(CP1252)).errors).toEqual([
      failure("TEXT_ENCODING", 'line 2 is not valid UTF-8, near "007,Caf'),
    ]);
    expect((await parse(utf8("PK\x03\x04abc"))).errors).toEqual([failure("TEXT_ENCODING", "workbook")]);
  });

  it("gives each column a name of its own", async () => {
    const { out } = await parse("a,a,,a_2,__proto__,constructor\n1,2,3,4,5,6\n");
    expect(JSON.stringify(out)).toBe(
      '[{"a":"1","a_3":"2","column3":"3","a_2":"4","__proto__":"5","constructor":"6"}]',
    );
  });

  it.each(["a", "__proto__", "constructor", "7", '"];throw 1;//'])(
    "treats the late rows of a file like the first, with a column named %s",
    async (name) => {
      const text = `"${name.replaceAll('"', '""')}",price\n${" x ,1.5\n".repeat(1000)}y,z\n`;
      const { out, errors } = await parse(text, { types });
      expect(out).toStrictEqual(range(1000).map(() => ({ [name]: "x", price: 1.5 })));
      expect(errors).toEqual([failure("CSV_INVALID", 'line 1002: column "price"')]);
    },
  );

  it("converts the columns that have types", async () => {
    const config = { types: { i: "integer", b: "boolean", d: "date" }, dateOrder: "mdy", padRows: true };
    expect((await parse("i,b,d,s\n-9007199254740993,YES,1/2/2024,x\n12.0\n", config)).out).toEqual([
      { i: -9007199254740993n, b: true, d: "2024-01-02", s: "x" },
      { i: 12, b: null, d: null, s: "" },
    ]);
    expect((await parse("price\n1,5\n2,5\n", { types })).out).toEqual([{ price: 1.5 }, { price: 2.5 }]);
  });

  it("reads a decimal exactly as JavaScript does", async () => {
    const texts = fc.sample(fc.stringMatching(/^-?[0-9]{1,15}(\.[0-9]{0,8}[1-9])?$/), 3000);
    const { out } = await parse(`price\n${texts.join("\n")}`, { types });
    expect(out).toEqual(texts.map((text) => ({ price: Number(text) + 0 })));
  });

  it("sends bad rows to rejected when it is told to go on", async () => {
    const result = await parse("a,price\n1,x\n2,3\n4\n", { types, badRows: "skip" });
    expect(result).toMatchObject({
      out: [{ a: "2", price: 3 }],
      rejected: [
        { line: 2, row: ["1", "x"] },
        { line: 4, row: ["4"] },
      ],
      logs: [expect.stringContaining("skipped: 2")],
      errors: [],
    });
  });

  it("gives the same rows and errors wherever the chunks end", async () => {
    const piece = fc.constantFrom("a", "é€", ",", ",", '"', '""', "\n", "\r\n", " ", "1,2\n", '"x\r\ny",z\n');
    const sizes = fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 });
    await fc.assert(
      fc.asyncProperty(fc.array(piece, { maxLength: 30 }), sizes, async (pieces, cuts) => {
        const bytes = utf8(`h,i\n${"0,0\n".repeat(60)}${pieces.join("")}`);
        const config = { badRows: "skip" };
        expect(await parse(inChunks(bytes, cuts), config)).toEqual(await parse(bytes, config));
      }),
    );
  });

  it("stops at a quote that is never closed, rather than hold the rest of the file", async () => {
    function* endless() {
      yield `a,b\n${"1,2\n".repeat(60)}"`;
      for (;;) yield `${"x".repeat(65_535)}\n`;
    }
    expect((await parse(Stream.from(endless()))).errors).toEqual([
      failure("CSV_INVALID", "line 62: the row is over"),
    ]);
  });

  it("reads no further while nobody takes its rows, and lets go of its source at a shutdown", async () => {
    const source = { chunks: 0, closed: false };
    function* endless() {
      try {
        for (yield "a,b\n"; ; source.chunks++) yield "1,2\n".repeat(500);
      } finally {
        source.closed = true;
      }
    }
    const net = new Network().addNode("p", "tpl_csv_parse");
    const rows = net.outputs("p", "out");
    await net.start();
    await net.send("p", "in", Stream.from(endless()));
    await rows.next();
    await sleep(100);
    expect(source.chunks).toBeLessThan(25);
    await net.shutdown();
    await expect.poll(() => source.closed).toBe(true);
  });
});

describe("tpl_csv_format", () => {
  it("writes all rows as one stream", async () => {
    expect((await format(ROWS)).out).toEqual([CLEAN]);
    const config = {
      columns: ["price", "toString"],
      delimiter: ";",
      decimal: ",",
      bom: true,
      lineEnding: "crlf",
    };
    expect((await format(ROWS, config)).out).toEqual(["\uFEFFprice;toString\r\n1234,5;\r\n-2;\r\n"]);
    expect((await format([[1n, null, { a: 1 }, true], [""]])).out).toEqual(['1,,"{""a"":1}",true\n""\n']);
    expect((await format([], { columns: ["a"] })).out).toEqual(["a\n"]);
  });

  it.each(["=1+1", "+1", "-1+1", "@SUM(A1)", " =1", "\t1", "\n=1", "\uFF1D1", "-", "-Infinity"])(
    "keeps %j from becoming a formula, in a value and in a header",
    async (text) => {
      const [csv] = (await format([{ [text]: text }])).out;
      expect(csv.replaceAll('"', "")).toBe(`'${text}\n'${text}\n`);
    },
  );

  it("leaves negative numbers as they are", async () => {
    expect((await format([[-1.5, -2n, "-3.25", -1e-7]])).out).toEqual(["-1.5,-2,-3.25,-1e-7\n"]);
  });

  it("fails a row that it could only write in part, and with it the stream", async () => {
    const { out, errors } = await format([{ a: 1 }, { a: 2, b: 3 }, [{ a: 4 }], "text"]);
    expect(errors).toEqual([
      failure("CSV_INVALID", '"b"'),
      failure("PACKET_TYPE", "perPacket"),
      failure("PACKET_TYPE"),
    ]);
    expect(out).toEqual([failure("STREAM_FAILED", "rows are missing")]);
  });

  it("makes a document of each list with perPacket", async () => {
    expect((await format([[{ a: 1 }, { a: 2 }], [{ b: 3 }]], { perPacket: true })).out).toEqual([
      "a\n1\n2\n",
      "b\n3\n",
    ]);
  });

  it("writes what tpl_csv_parse reads back", async () => {
    const text = fc.string({ unit: fc.constantFrom(...'a,;"\n\t é😀=') }).map((rest) => `x${rest}`);
    const row = fc.record({
      s: text,
      price: fc.oneof(fc.integer(), fc.float({ noNaN: true, min: -1e6, max: 1e6 })),
    });
    await fc.assert(
      fc.asyncProperty(
        fc.array(row, { minLength: 1 }),
        fc.constantFrom(",", ";", "\t"),
        async (rows, delimiter) => {
          const decimal = delimiter === ";" ? "," : ".";
          const [csv] = (await format(rows, { delimiter, decimal })).out;
          const { out } = await parse(csv, { types, decimal, trim: false });
          expect(out).toEqual(rows.map(({ s, price }) => ({ s, price: price + 0 })));
        },
      ),
    );
  });

  it("pauses its senders while nobody reads its stream", async () => {
    const net = new Network().addNode("f", "tpl_csv_format");
    const streams = net.outputs("f", "out");
    let sent = 0;
    function* rows() {
      for (const n of range(20_000)) yield { n, sent: sent++, text: "x".repeat(1000) };
    }
    await net.start();
    const ended = Promise.all([net.feed("f", "in", rows()), net.end()]);
    const { value } = await streams.next();
    await sleep(100);
    expect(sent).toBeLessThan(5000);
    expect((await new Response(value.data.toWeb()).text()).split("\n")).toHaveLength(20_002);
    await ended;
  });

  it("keeps the order of a parsed file's columns, also of those named by numbers", async () => {
    const text = "region,2026,2025\nnorth,1,2\n";
    expect((await format((await parse(text)).out)).out).toEqual([text]);
  });
});
