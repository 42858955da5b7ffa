// What the tests ask of a page. It runs before the page's own scripts.

// `deep` finds elements in shadow trees too. `answered` ends when the server has had time to act on
// all that was sent: around Panel's 50 ms of debouncing, empty patches have come back, each of
// which waits for the document's lock.
window.deep = (selector, within = document) => [...within.querySelectorAll("*")].flatMap((each) =>
    [...(each.matches(selector) ? [each] : []), ...(each.shadowRoot ? deep(selector, each.shadowRoot) : [])]);
window.WebSocket = class extends WebSocket {
    constructor(...given) { super(...given); window.socket = this; }
};
window.answered = async () => {
    for (const pause of [0, 70, 0]) {
        await new Promise((done) => setTimeout(done, pause));
        const msgid = `probe${Math.random()}`;
        const reply = new Promise((done) => socket.addEventListener("message", function hear({data}) {
            if (data.includes?.(msgid)) done(socket.removeEventListener("message", hear));
        }));
        for (const part of [{msgid, msgtype: "PATCH-DOC"}, {}, {events: []}]) socket.send(JSON.stringify(part));
        await reply;
    }
};
window.stageOf = (name) => deep(`.card-${name}`)[0].shadowRoot.querySelector(".stage").shadowRoot;
window.figureOf = (name) => stageOf(name).querySelector(".root").figure;
window.drawingOf = (name) => stageOf(name).querySelector(".frame").drawing;

window.isSettled = () =>
    document.querySelector("#status")?.ariaBusy === "false" &&
    Bokeh.documents[0].is_idle && deep(".stage").length > 0 && !deep(".root[aria-busy=true]").length;

window.isHandoutSettled = () =>
    document.querySelector("#status")?.ariaBusy === "false" && !deep(".root[aria-busy=true]").length;

// Every number on the cards: the columns of each chart, the nodes of each drawing, and all the text.
window.numbersOnScreen = () => {
    const plain = (value) => typeof value === "object" && value ? Array.from(value, plain) : String(value);
    const isShown = (each) => each.checkVisibility();
    const cards = deep(".stage").filter(isShown).map(({shadowRoot: stage}) => {
        // A chart that has given way to words keeps its last figure, out of sight.
        const hasWords = stage.querySelector(".empty")?.textContent;
        const {figure, labels} = (!hasWords && stage.querySelector(".root")) || {};
        const source = (place) => figure.document.get_model_by_name(`layer ${place}`).data;
        const {simplices, k} = stage.querySelector(".frame").drawing?.scene?.geometry ?? {};
        return {
            caption: stage.querySelector(".caption").textContent,
            layers: figure && labels?.map((_, place) => Object.values(source(place)).map(plain)),
            simplices, k,
        };
    });
    const tables = deep(".card").flatMap(({shadowRoot}) => deep("table", shadowRoot));
    const status = document.querySelector("#status").textContent.trim();
    return {status, cards, tables: tables.filter(isShown).map((each) => each.textContent)};
};

window.layersOf = (name) => {
    const plain = (value) => typeof value === "object" ? Array.from(value, plain) : value;
    const {labels} = stageOf(name).querySelector(".root");
    return labels.map((label, place) => {
        const {data} = figureOf(name).document.get_model_by_name(`layer ${place}`);
        const columns = Object.entries(data).map(([key, column]) => [key, plain(column)]);
        const {glyph} = figureOf(name).renderers.find((each) => each.data_source.data === data);
        return {label, kind: glyph.type, x: glyph.x?.field, y: glyph.y?.field, data: Object.fromEntries(columns)};
    });
};

window.placeOf = ([name, x, y]) => {
    const stage = stageOf(name), box = stage.querySelector(".frame").getBoundingClientRect();
    if (stage.querySelector(".drawing")) return [box.left + x, box.bottom - y];
    const {frame} = Bokeh.index.find_one(figureOf(name));
    return [box.left + frame.x_scale.compute(x), box.top + frame.y_scale.compute(y)];
};

// The height of the lowest plot, how much of the best one is on the first screen, and what overflows.
window.layout = () => {
    const aside = document.querySelector("aside").getBoundingClientRect();
    const floor = aside.width < innerWidth ? innerHeight : aside.top;
    const plots = deep(".stage").filter((each) => each.offsetHeight).map((each) =>
        each.shadowRoot.querySelector(".frame").getBoundingClientRect());
    const panels = deep(".construction, .thumbnails.scrolls").map((each) => each.getBoundingClientRect());
    const wide = deep("html, header, aside, main, .card").filter((each) => each.scrollWidth > each.clientWidth + 1);
    return {
        lowest: Math.min(...plots.map((box) => box.height)),
        seen: Math.max(...[...plots, ...panels].map((box) => Math.min(box.bottom, floor) - box.top)),
        wide: wide.map((each) => each.className || each.tagName),
    };
};

// As a link in a lesson does, with no new page.
window.follow = (href) => {
    const link = document.body.appendChild(Object.assign(document.createElement("a"), {href}));
    link.click();
    link.remove();
};
