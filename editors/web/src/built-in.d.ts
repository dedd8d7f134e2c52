// What bundle.ts puts into the script.

/** The forms and methods that the engine knows; see `server/web/src/catalogue.rs`. */
declare const CATALOGUE: {
  version: string;
  forms: { name: string; title: string; methods: string[]; canDropEmpty: boolean }[];
  requirements: { name: string; title: string }[];
};

declare const WORKER_SOURCE: string;

declare module "*.cfg" {
  const text: string;
  export default text;
}
