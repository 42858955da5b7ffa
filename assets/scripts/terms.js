// A term of the glossary explains itself on hover, focus or tap.

const MEANINGS = JSON.parse(document.getElementById("glossary").textContent);
const tip = document.getElementById("tip");

// Under an element, and inside the window.
function placeUnder(popover, anchor, alignRight) {
  const box = anchor.getBoundingClientRect();
  const left = alignRight ? box.right - popover.offsetWidth : box.left - 12;
  const fits = box.bottom + 12 + popover.offsetHeight < innerHeight;
  const top = fits ? box.bottom + 4 : box.top - 4 - popover.offsetHeight;
  popover.style.left = `${Math.max(Math.min(left, innerWidth - popover.offsetWidth - 8), 8)}px`;
  popover.style.top = `${Math.max(top, 8)}px`;
}

class Term extends HTMLElement {
  connectedCallback() {
    const meaning = MEANINGS[this.getAttribute("place")];
    this.ariaDescription = meaning.replace(/<[^>]+>/g, "");
    this.onmouseenter = this.onfocus = this.onclick = () => {
      Object.assign(tip, { innerHTML: meaning, term: this });
      tip.togglePopover(true);
      placeUnder(tip, this);
    };
    this.onmouseleave = this.onblur = () => this.disconnectedCallback();
  }

  disconnectedCallback() {
    if (tip.term === this) tip.togglePopover(false);
  }
}

customElements.define("dash-term", Term);

// The method and the caveats behind a caption or a status, one click away.

const sheet = Object.assign(document.createElement("div"), { id: "details", popover: "auto", role: "note" });
document.body.append(sheet);
const BUTTON = `<style>
  button { padding: 0 0.1em; border: 0; background: none; color: var(--theory); font: inherit; font-weight: 400; text-decoration: underline; cursor: pointer; }
  button:hover { color: var(--configuration); }
</style><button aria-haspopup="true">Details</button>`;

class Details extends HTMLElement {
  connectedCallback() {
    if (!this.shadowRoot) this.attachShadow({ mode: "open" }).innerHTML = BUTTON;
    const button = this.shadowRoot.querySelector("button");
    // A press on the button closes open details before its click arrives.
    button.onpointerdown = () => (this.wasOpen = this.isOpen());
    button.onclick = ({ detail }) => ((detail ? this.wasOpen : this.isOpen()) ? sheet.hidePopover() : this.show());
    // A growing run rewrites its caption. Details that are open follow the new one.
    if (this.isOpen()) this.show();
  }

  disconnectedCallback() {
    setTimeout(() => sheet.owner === this && !this.isConnected && sheet.togglePopover(false));
  }

  isOpen() {
    return sheet.matches(":popover-open") && sheet.owner.getAttribute("key") === this.getAttribute("key");
  }

  show() {
    Object.assign(sheet, { innerHTML: this.getAttribute("html"), owner: this });
    sheet.togglePopover(true);
    placeUnder(sheet, this, true);
  }
}

customElements.define("dash-details", Details);
