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
