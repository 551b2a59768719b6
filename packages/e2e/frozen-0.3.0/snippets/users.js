// users.js
exports.getUser = async (id) => (await fetch(`https://example.com/users/${id}`)).json();
