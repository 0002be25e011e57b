for (const host of document.querySelectorAll<HTMLElement>('[data-figure]')) host.style.minHeight = '280px';
