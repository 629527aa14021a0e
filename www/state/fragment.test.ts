import { expect, test } from "vitest";
import { parseFragment, printFragment } from "./fragment";

test("a route survives its fragment, whatever the filter holds", () => {
  const route = {
    section: "rows",
    view: {
      filter: 'url:"/a?b=c&d=%3A #é+" -status:404',
      zone: "Etc/GMT+3",
      forwarded: true,
      mask: false,
    },
    params: { sort: "bytes:desc" },
  };
  expect(parseFragment(printFragment(route))).toEqual(route);
});

test("a plain filter stays readable", () => {
  const { view } = parseFragment("");
  const route = { section: "errors", view: { ...view, filter: "url:/a,/b" }, params: {} };
  expect(printFragment(route)).toBe("#errors?filter=url:/a,/b");
});
