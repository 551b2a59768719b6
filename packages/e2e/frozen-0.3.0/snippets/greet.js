// greet.js
const { getUser } = require('./users');

exports.greet = async (id) => {
  const user = await getUser(id);
  return user ? `Hello, ${user.name}` : 'Hello, stranger';
};
