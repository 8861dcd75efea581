/** Strings become text nodes, so that nothing in a script is ever read as HTML. */
export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

export const byId = <Type extends HTMLElement>(id: string) => document.getElementById(id) as Type;

export function button(className: string, onClick: () => void, ...children: (Node | string)[]): HTMLElement {
  const made = element('button', className, ...children);
  made.addEventListener('click', onClick);
  return made;
}

/** Unlike `disabled`, this leaves the focus where it is. */
export function setAvailable(control: HTMLElement, isAvailable: boolean): void {
  control.setAttribute('aria-disabled', String(!isAvailable));
}
