// Keys and the wheel belong to the page where it scrolls.

const pageScrolls = () => [document.documentElement, document.querySelector("main")].some((part) => part.scrollHeight > part.clientHeight + 1);
