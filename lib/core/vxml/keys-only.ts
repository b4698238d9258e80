// A page as it stands for a browser that recognizes no speech.
import type { Field, Form, FormItem, Grammar, Link, Page } from "./page.ts";

const keyGrammars = (grammars: readonly Grammar[] = []): Grammar[] =>
  grammars.filter(({ mode }) => mode !== "voice");

const keyLinks = (links: readonly Link[] = []): Link[] =>
  links
    .map((link) => ({ ...link, grammars: keyGrammars(link.grammars) }))
    .filter(({ grammars }) => grammars.length > 0);

const listens = ({ builtIn, grammars = [], options = [], links = [] }: Field): boolean =>
  builtIn !== undefined || grammars.length + options.length + links.length > 0;

function keyField(field: Field, listensOutside: boolean): Field {
  const { universals: _, ...properties } = field.properties ?? {};
  const keyed: Field = {
    ...field,
    modes: ["dtmf"],
    properties,
    grammars: keyGrammars(field.grammars),
    options: field.options
      ?.filter(({ dtmf }) => dtmf !== undefined)
      .map(({ dtmf, value }) => ({ dtmf, value })),
    links: keyLinks(field.links),
  };
  if (listens(field) && !listens(keyed) && (field.modal || !listensOutside)) {
    throw new Error("it listens only for speech, and the gateway adapter takes only keys");
  }
  return keyed;
}

function keyForm(form: Form, pageHasLinks: boolean): Form {
  const grammars = keyGrammars(form.grammars);
  const links = keyLinks(form.links);
  const items = form.items.flatMap((item): FormItem[] => {
    switch (item.kind) {
      case "field":
        return [keyField(item, pageHasLinks || grammars.length + links.length > 0)];
      case "initial":
        // With no grammar to answer the open question, the fields are asked one by one.
        return grammars.length > 0 ? [{ ...item, links: keyLinks(item.links) }] : [];
      case "transfer":
        return [{ ...item, grammars: keyGrammars(item.grammars) }];
      default:
        return [item];
    }
  });
  return { ...form, grammars, links, items };
}

export function keysOnly(page: Page): Page {
  const links = keyLinks(page.links);
  return { ...page, links, forms: page.forms.map((form) => keyForm(form, links.length > 0)) };
}
