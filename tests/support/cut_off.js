// What sticks out of the window, or out of a box that scrolls or clips. Code and tables of figures may scroll.
root => {
    const isProse = cell => !cell.querySelector("math") && cell.innerText.split(/\s+/).filter(w => /^[a-z]{2,}/i.test(w)).length > 7;
    const mayScroll = element => {
        const table = element.closest("table");
        return element.closest("pre, .highlight, .formula") || (table && ![...table.querySelectorAll("td")].some(isProse));
    };
    const window_ = document.documentElement.clientWidth, faults = [];
    if (document.documentElement.scrollWidth > window_) faults.push("the page scrolls sideways");
    for (const element of root.querySelectorAll("p, li, td, th, h1, h2, h3, h4, dt, img, svg, svg text, button, math")) {
        const box = element.getBoundingClientRect();
        if (!box.width || !element.checkVisibility() || mayScroll(element)) continue;
        let left = 0, right = window_;
        for (let outer = element.parentElement; outer; outer = outer.parentElement) {
            if (getComputedStyle(outer).overflowX === "visible") continue;
            const frame = outer.getBoundingClientRect();
            left = Math.max(left, frame.left), right = Math.min(right, frame.right);
        }
        if (box.left < left - 2 || box.right > right + 2) faults.push(`${element.tagName}: ${element.textContent.trim().slice(0, 50)}`);
    }
    return faults;
}
