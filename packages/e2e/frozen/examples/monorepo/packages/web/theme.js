function applyTheme() {
  document.body.dataset.theme = localStorage.getItem('theme') ?? 'light';
}

module.exports = { applyTheme };
