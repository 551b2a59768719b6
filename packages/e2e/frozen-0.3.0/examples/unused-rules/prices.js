exports.inEuros = async (bank, amount, currency) => amount * (await bank.getRate(currency));
