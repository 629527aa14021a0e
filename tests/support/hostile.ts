// A synthetic log with markup, quotes, formulas and terminal escapes in every field of text.

/** In every value, so that a search for it finds log content wherever that has gone. */
export const MARK = "zq7secret";

/** An element that exists only if log text was taken for markup. */
export const INJECTED = "[data-injected]";
export const MARKUP = `<i data-injected onmouseover=alert(1)>${MARK}`;

const ESCAPES = `\u001b[31m\u001b]0;${MARK}\u0007\u009b2J`;

export const hostileTexts = [
  MARKUP,
  `"'></title></style></script></textarea></svg><img/data-injected/src=/${MARK}/onerror=alert(1)>`,
  `=HYPERLINK("http://127.0.0.1:1/${MARK}")`,
  `+${MARK}';DROP/**/TABLE/**/log;--`,
  `@${MARK}${ESCAPES}`,
  `javascript:alert('${MARK}')`,
];

function request(index: number) {
  const text = hostileTexts[index % hostileTexts.length];
  const isAddress = index % 7 === 0;
  // The last days fail, so that findings have log text to quote.
  const status = index > 500 || index % 5 === 0 ? [404, 500][Math.floor(index / 6) % 2] : 200;
  return {
    time_iso8601: new Date(Date.UTC(2025, 2, 1) + index * 1_200_000).toISOString(),
    remote_addr: isAddress ? `192.0.2.${index % 9}` : text.replaceAll(" ", "/"),
    ident: text,
    remote_user: text,
    request_method: "GET",
    request_uri: index % 4 ? `/${text}/${text}.${text}?${text}` : text,
    server_protocol: "HTTP/1.1",
    status,
    body_bytes_sent: index,
    request_time: (index % 50) / 100,
    http_referer: index % 5 ? `https://www.google.com/search?q=${text}` : text,
    http_user_agent: text,
    http_x_forwarded_for: text,
    server_name: text,
    upstream_cache_status: text,
    sent_http_content_type: text,
    ssl_protocol: text,
  };
}

// JSON can carry any character in any field. The lines after it are rejected, and shown as such.
const lines = Array.from({ length: 600 }, (_, index) => JSON.stringify(request(index)));

export const hostileLog = {
  name: `${MARKUP}${ESCAPES}.log`,
  content: `${[...lines, ...hostileTexts].join("\n")}\n`,
};

export const hostileTable = {
  name: `${MARKUP}.csv`,
  content: [`${MARKUP} name`, ...hostileTexts, ...hostileTexts]
    .map((text, index) => `"${text.replaceAll('"', '""')}",${index || "amount"}\n`)
    .join(""),
};
