import { Injectable, NotFoundException } from '@nestjs/common';

export interface Account {
  id: string;
  balance: number;
}

export abstract class AccountRepository {
  abstract begin(): Promise<void>;
  abstract commit(): Promise<void>;
  abstract rollBack(): Promise<void>;
  abstract findOne(query: { where: { id: string }; lock?: boolean }): Promise<Account | null>;
  abstract save(account: Account): Promise<void>;
}

@Injectable()
export class TransferService {
  constructor(private readonly accounts: AccountRepository) {}

  async transfer(from: string, to: string, amount: number): Promise<void> {
    await this.accounts.begin();
    try {
      await this.add(from, -amount);
      await this.add(to, amount);
      await this.accounts.commit();
    } catch (error) {
      await this.accounts.rollBack();
      throw error;
    }
  }

  private async add(id: string, amount: number): Promise<void> {
    const account = await this.accounts.findOne({ where: { id }, lock: true });
    if (!account) throw new NotFoundException(`No account ${id}`);
    await this.accounts.save({ id, balance: account.balance + amount });
  }
}
