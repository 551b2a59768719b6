/** An input with a list of suggestions. */
function createSearchBox(suggest) {
  const element = document.createElement('div');
  element.innerHTML = '<input type="search"><ul></ul><p role="alert"></p>';
  const [input, list, alert] = element.children;

  input.addEventListener('input', async () => {
    try {
      const titles = await suggest(input.value.trim(), { limit: 5 });
      list.replaceChildren(
        ...titles.map((textContent) =>
          Object.assign(document.createElement('li'), { textContent }),
        ),
      );
    } catch {
      alert.textContent = 'Suggestions are not available.';
    }
  });
  return element;
}

module.exports = { createSearchBox };
