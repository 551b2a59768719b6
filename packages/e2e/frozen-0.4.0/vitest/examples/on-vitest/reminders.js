import { loansOf, sendMail } from './library.js';

export async function remind(member) {
  const overdue = (await loansOf(member.id)).filter((loan) => loan.daysLate > 0);
  if (overdue.length === 0) return 'nothing due';
  const text = `Please return: ${overdue.map((loan) => loan.title).join(', ')}`;
  await sendMail({ to: member.email, subject: 'Overdue', text });
  return 'sent';
}
