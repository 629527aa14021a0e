import { t } from "../../text";

/** HTTP's own reason phrases, which are not translated. 499 is nginx's. */
const PHRASES: Record<string, string> = {
  101: "Switching Protocols",
  200: "OK",
  201: "Created",
  202: "Accepted",
  204: "No Content",
  206: "Partial Content",
  301: "Moved Permanently",
  302: "Found",
  303: "See Other",
  304: "Not Modified",
  307: "Temporary Redirect",
  308: "Permanent Redirect",
  400: "Bad Request",
  401: "Unauthorized",
  403: "Forbidden",
  404: "Not Found",
  405: "Method Not Allowed",
  406: "Not Acceptable",
  408: "Request Timeout",
  409: "Conflict",
  410: "Gone",
  413: "Content Too Large",
  414: "URI Too Long",
  416: "Range Not Satisfiable",
  422: "Unprocessable Content",
  429: "Too Many Requests",
  499: "Client Closed Request",
  500: "Internal Server Error",
  501: "Not Implemented",
  502: "Bad Gateway",
  503: "Service Unavailable",
  504: "Gateway Timeout",
};

export function statusName(code: string): string {
  return code in PHRASES ? `${code} ${PHRASES[code]}` : code;
}

export const statusClasses = () => [
  { digit: "1", name: t("Informational"), tone: "series-6" },
  { digit: "2", name: t("Success"), tone: "series-1" },
  { digit: "3", name: t("Redirect"), tone: "series-3" },
  { digit: "4", name: t("Client error"), tone: "series-2" },
  { digit: "5", name: t("Server error"), tone: "series-4" },
];
