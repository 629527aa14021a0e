/** True in dist/logdrop.html, which has no threads and nothing that loads on first use. */
declare const __ONE_FILE__: boolean;
