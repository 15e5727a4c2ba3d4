// Makes a signing key, or opens one. It is held until the page is closed, and never stored.
import {
  attempt,
  button,
  code,
  download,
  field,
  fill,
  form,
  h,
  hint,
  live,
  notice,
  p,
  row,
  textBox,
  tick,
} from "./dom";
import { ask } from "./engine";
import { chooser, given } from "./files";
import type { Folders, Given } from "./protocol";

export interface Key {
  request: { key: { path: string; passphrase: string } };
  folders: Folders;
}

function keyFrom(file: Given, passphrase: string): Key {
  return {
    request: { key: { path: `/key/${file.path}`, passphrase } },
    folders: { "/key": [file] },
  };
}

const noKeyYet = "Make a key and save it, or use one that you have.";

export class KeyPanel {
  /** Set once a key can be used: a new one must have been saved. */
  key: Key | undefined;
  /** What must be done before there is one. */
  wanted = noKeyYet;
  private readonly state = live();
  readonly element = h(
    "div",
    {},
    row(
      button("Make a new key", () => {
        this.offerNew();
      }),
      chooser("Use a key that I have", ([file]) => {
        if (file) this.open(file);
      }),
    ),
    this.state,
  );

  constructor(private readonly changed: () => void = () => undefined) {}

  private hold(key?: Key, wanted = noKeyYet): void {
    this.key = key;
    this.wanted = wanted;
    this.changed();
  }

  private offerNew(): void {
    this.hold();
    const [passphrase, again, trouble] = [textBox("password"), textBox("password"), live()];
    const make = async () => {
      if (passphrase.value !== again.value)
        throw new Error("The two passphrases differ. No key was made.");
      const { fingerprint, blobs } = await ask("makeKey", {
        out: "/out/key",
        passphrase: passphrase.value,
      });
      const [secret, open] = blobs;
      if (secret && open) this.offerToSave(fingerprint, secret, open, passphrase.value);
    };
    fill(
      this.state,
      form(
        () => {
          attempt(trouble, make);
        },
        "Make the key",
        h(
          "div",
          { className: "pair" },
          field(
            "Passphrase (optional)",
            passphrase,
            "It protects the key's file, and cannot be recovered.",
          ),
          field("The same again", again),
        ),
        trouble,
      ),
    );
    passphrase.focus();
  }

  private offerToSave(fingerprint: string, secret: Blob, open: Blob, passphrase: string): void {
    const name = `signing-${fingerprint.slice(0, 8)}.key`;
    const wanted = `Save your new key, then tick “I have found ${name}”.`;
    const saved = tick(`I have found ${name} on this computer, and will keep it to myself`, {
      disabled: true,
    });
    saved.box.onchange = () => {
      this.hold(saved.box.checked ? keyFrom(given(name, secret), passphrase) : undefined, wanted);
    };
    this.hold(undefined, wanted);
    const save = button(
      "Save the key",
      () => {
        download(secret, name);
        saved.box.disabled = false;
      },
      "primary",
    );
    fill(
      this.state,
      notice(
        "plain",
        p(
          h("strong", {}, "Save your new key now. "),
          "This page keeps no copy, and you will need it to sign as the same person again.",
        ),
        row(
          save,
          button("Save the part that may be shared", () => {
            download(open, `${name}.pub`);
          }),
        ),
        saved.element,
        p("Its fingerprint is no secret. Announce it, so that others can tell your signature:"),
        code(fingerprint),
      ),
    );
    save.focus();
  }

  open(file: Given): void {
    this.hold();
    const [passphrase, trouble] = [textBox("password"), live()];
    const unlock = async () => {
      const key = keyFrom(file, passphrase.value);
      const { locked, fingerprint } = await ask(
        "openKey",
        { key: { ...key.request.key, path: file.path } },
        key.folders,
      );
      if (locked) {
        fill(
          this.state,
          form(
            () => {
              attempt(trouble, unlock);
            },
            "Open the key",
            field(`Passphrase for ${file.path}`, passphrase),
            trouble,
          ),
        );
        passphrase.focus();
      } else {
        fill(
          this.state,
          notice("good", p(`${file.path} is ready to sign. Its fingerprint:`), code(fingerprint)),
        );
        this.hold(key);
      }
    };
    fill(this.state, hint(`Opening ${file.path}…`));
    attempt(this.state, unlock);
  }
}
